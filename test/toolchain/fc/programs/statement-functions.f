C     Statement functions: nested, typed, and hiding the unit's names.
      PROGRAM STMTFN
      IMPLICIT DOUBLE PRECISION (D)
      LOGICAL LEAP, DIGIT
      CHARACTER C*1, UPPER*1, S*5, PAD*8, CUT*2
      COMPLEX Z, ROT
      INTEGER PACKED(10)
      COMMON /CALLS/ NCALL
      SQ(X) = X*X
      HYP(X, Y) = SQRT(SQ(X) + SQ(Y))
      POLY(X) = (A*X + B)*X + 1
      IDX(I, J) = I*(I-1)/2 + J
      ITEM(I, J) = PACKED(IDX(MAX(I,J), MIN(I,J)))
      LEAP(N) = MOD(N,4) .EQ. 0 .AND. MOD(N,100) .NE. 0
     &   .OR. MOD(N,400) .EQ. 0
      DIGIT(C) = LGE(C, '0') .AND. LLE(C, '9')
      UPPER(C) = CHAR(ICHAR(C) - 32)
      PAD(S) = '<' // S // '>'
      CUT(S) = S(2:)
      ROT(Z) = Z*(0, 1)
      CABS1(Z) = ABS(REAL(Z)) + ABS(AIMAG(Z))
      ITRUNC(X) = X*2
      DTHIRD(I) = I/3D0
      ANSWER() = 42
      DIM(X, Y) = X - Y
      DATA PACKED /1, 2, 3, 4, 5, 6, 7, 8, 9, 10/
      X = 100
      A = 2
      B = -1
      WRITE (*,'(5F9.2)') HYP(3.0, 4.0), HYP(HYP(3.0, 4.0), 12.0),
     &   SQ(SQ(SQ(2.0))), POLY(3.0), X
      A = 0
      WRITE (*,'(3F9.2)') POLY(3.0), ANSWER(), DIM(1.0, 5.0)
      WRITE (*,'(4I3)') ((ITEM(I, J), J = 1, 4), I = 1, 4)
      WRITE (*,'(6L2)') LEAP(1900), LEAP(2000), LEAP(1988), LEAP(1989),
     &   DIGIT('7'), DIGIT('x')
      WRITE (*,'(5A)') UPPER('q'), PAD('abcde'), PAD('abcdefg'),
     &   CUT('hello'), UPPER('a') // UPPER('b')
      WRITE (*,'(3F6.1)') ROT(ROT((1.0, 2.0))), CABS1((-3.0, 4.0))
      WRITE (*,'(I4,F19.15)') ITRUNC(2.8), DTHIRD(2)
      PACKED(IDX(3, 2)) = IDX(IDX(2, 2), IDX(2, 1))*10
      K = 0
      DO WHILE (IDX(K, 1) .LT. 20)
         K = K + 1
      END DO
      DO 10 I = IDX(2, 1), IDX(3, 1)
         IF (LEAP(I)) K = K + 100
   10 CONTINUE
      CALL SHOW(IDX(4, 4), IDX(2, 2), PACKED(5), K)
      END

      SUBROUTINE SHOW(I, J, K, L)
      MEAN(M, N) = (M + N + L)/3
      WRITE (*,'(5I5)') I, J, K, L, MEAN(I, MEAN(J, K))
      END
