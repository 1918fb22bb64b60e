C     Calls of every kind.
      PROGRAM ROUTINES
      REAL A(3,2), S, TWICE
      CHARACTER*8 WORD
      EXTERNAL TWICE
      CALL FILL(A, 3, 2)
      S = TOTAL(A, 6)
      S = TWICE(S) + TWICE(1.0)
      CALL APPLY(TWICE, S)
      CALL GREET(WORD)
      DO 10 I = 1, 3
         CALL CHOOSE(I, *10)
         S = S + 1
   10 CONTINUE
      WRITE (*, 20) WORD, S
   20 FORMAT (A, F8.1)
      END

      SUBROUTINE FILL(X, M, N)
      REAL X(M,N)
      DO J = 1, N
         DO I = 1, M
            X(I,J) = I + 10 * J
         END DO
      END DO
      END

      FUNCTION TOTAL(X, N)
      REAL X(*)
      TOTAL = 0
      DO 10 I = 1, N
         TOTAL = TOTAL + X(I)
   10 CONTINUE
      RETURN
      END

      FUNCTION TWICE(X)
      TWICE = 2 * X
      END

      SUBROUTINE APPLY(F, X)
      EXTERNAL F
      X = F(X)
      RETURN
      END

      SUBROUTINE GREET(TEXT)
      CHARACTER*(*) TEXT
      TEXT = 'hello'
      END

      SUBROUTINE CHOOSE(K, *)
      IF (K .EQ. 2) RETURN 1
      K2 = K
      END
