C     COMPLEX operators round as gfortran's do; Newton's method on z**3 = 1.
      PROGRAM CPLX
      COMPLEX A, B, C(2), MEAN, CUBE, Z
      COMPLEX*16 U, W, ZDOT, P(3)
      CUBE(Z) = Z * Z * Z
      A = (1.1, -2.3)
      B = (0.7, 0.31)
      U = DCMPLX(1.1D0, -2.3D0)
      W = B
      PRINT *, A + B, A - B, A * B, A / B, B / A, -A
      PRINT *, U * W, U / W, W / U
      PRINT *, 2 * A, A / 3.0, 1 / A, A + 1D0
      DO 10 N = -3, 5, 2
   10 PRINT *, A**N, U**N
      PRINT *, A**2, A**(-1), A**3, A**0
      PRINT *, ABS(A), ABS(U), REAL(U), AIMAG(A), DIMAG(U), INT(A)
      PRINT *, CONJG(A), SQRT(A), SQRT(-U), SQRT(CMPLX(-4 * N / N))
      PRINT '(6F10.5)', EXP(A), LOG(A), LOG(B), SIN(A), COS(A), A**B,
     &   A**0.5, 2.0**B
      PRINT '(4F18.13)', EXP(U), LOG(U), SIN(U), COS(U), U**W
      PRINT *, A .EQ. B, A .NE. B, A .EQ. CMPLX(1.1, -2.3), A .EQ. 1.1
      A = CMPLX(AIMAG(A), REAL(A))
      A = A * A
      C(1) = A
      C(2) = MEAN(A, MEAN(B, (1.0, 1.0)))
      PRINT *, C
      DO 20 I = 1, 3
   20 P(I) = U / I
      PRINT *, ZDOT(3, P, P)
      Z = (-1.0, 1.0)
      DO 30 I = 1, 20
         IF (ABS(CUBE(Z) - 1) .LT. 1E-6) GO TO 40
   30 Z = Z - (CUBE(Z) - 1) / (3 * Z**2)
   40 PRINT *, I, Z
      END

      COMPLEX FUNCTION MEAN(X, Y)
      COMPLEX X, Y
      MEAN = (X + Y) / 2
      END

      COMPLEX*16 FUNCTION ZDOT(N, X, Y)
      COMPLEX*16 X(*), Y(*)
      ZDOT = 0
      DO 10 I = 1, N
   10 ZDOT = ZDOT + DCONJG(X(I)) * Y(I)
      END
