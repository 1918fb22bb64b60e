C     ENTRY, alternate returns, every GO TO, and bounds fixed on entry.
      PROGRAM JUMPS
      REAL A(0:2,-1:2)
      DOUBLE PRECISION HALF
      COMPLEX TURN
      CHARACTER*6 LEFT, RIGHT
      LOGICAL NOISY
      CALL RESET
      CALL ADD(2.5)
      CALL ADDALL(3, 'abc', 1.5)
      CALL TOTAL(S)
      PRINT *, S, TWICE(4.0), IROUND(2.6, 10), HALF(7), TURN(2.0)
      PRINT *, LEFT('ab'), '|', RIGHT(2, 'cd'), '|'
      DO 30 I = 0, 3
         CALL CHOOSE(*10, I, *20)
         PRINT *, 'plain'
         GO TO 30
   10    PRINT *, 'first'
         GO TO 30
   20    PRINT *, 'second'
   30 CONTINUE
      DO 60 I = -1, 4
         GO TO (40, 50, 40), I
         PRINT *, I, ' falls through'
         GO TO 60
   40    IF (I - 2) 41, 60, 42
   41    PRINT *, 'one'
         GO TO 60
   42    PRINT *, 'three'
   50    IF (REAL(I) - 2.0) 60, 51, 60
   51    PRINT *, 'two'
   60 CONTINUE
      ASSIGN 70 TO NEXT
   65 GO TO NEXT, (70, 80)
   70 PRINT *, 'seventy'
      ASSIGN 80 TO NEXT
      GO TO 65
   80 ASSIGN 90 TO NEXT
      GO TO NEXT
      PRINT *, 'skipped'
   90 M = 3
      N = 2
      CALL FILL(A, M, -1, N)
      PRINT '(12F5.0)', A
      IF (M .LT. 0 .AND. NOISY(1)) PRINT *, 'no'
      IF (M .GT. 0 .OR. NOISY(2)) PRINT *, 'yes'
      K = 5
      CALL BUMP((K))
      CALL BUMP(K + 0)
      CALL BUMP(K)
      PRINT *, K
      END

      SUBROUTINE ADD(X)
      CHARACTER*(*) TAG
      SAVE SUM
      SUM = SUM + X
      RETURN
      ENTRY RESET
      SUM = 0
      RETURN
      ENTRY ADDALL(N, TAG, X)
      SUM = SUM + N * X + LEN(TAG)
      RETURN
      ENTRY TOTAL(Y)
      Y = SUM
      END

      FUNCTION TWICE(X)
      DOUBLE PRECISION HALF
      COMPLEX TURN
      TWICE = 2 * X
      RETURN
      ENTRY IROUND(X, K)
      IROUND = NINT(X) + K
      RETURN
      ENTRY HALF(K)
      HALF = K / 2D0
      RETURN
      ENTRY TURN(X)
      TURN = CMPLX(0.0, X)
      END

      CHARACTER*(*) FUNCTION LEFT(S)
      CHARACTER*(*) S, RIGHT
      LEFT = S
      RETURN
      ENTRY RIGHT(N, S)
      RIGHT = ' '
      RIGHT(N+1:) = S
      END

      SUBROUTINE CHOOSE(*, I, *)
      IF (I .GT. 0) RETURN I
      END

      SUBROUTINE FILL(A, M, LOW, N)
      DIMENSION A(M, LOW:N)
      LAST = N
      M = 100
      N = 0
      DO 10 J = LOW, LAST
      DO 10 I = 1, 3
   10 A(I, J) = 10 * J + I
      PRINT '(12F5.0)', A
      END

      LOGICAL FUNCTION NOISY(I)
      PRINT *, 'called', I
      NOISY = .TRUE.
      END

      SUBROUTINE BUMP(K)
      K = K + 1
      END
