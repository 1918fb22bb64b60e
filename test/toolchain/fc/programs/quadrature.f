C     Romberg and Gauss rules, on functions passed as arguments.
      PROGRAM QUAD
      IMPLICIT REAL*8 (A-H, O-Z)
      EXTERNAL RUNGE, BELL, SLICE
      INTRINSIC DSIN
      COMMON /TALLY/ NCALLS
      NCALLS = 0
      PRINT *, ROMBRG(RUNGE, -1D0, 1D0), NCALLS
      PRINT '(F16.12)', ROMBRG(BELL, 0D0, 3D0), ROMBRG(DSIN, 0D0, 2D0)
      PRINT *, GAUSS(RUNGE, 0D0, 0.25D0), ROMBRG(SLICE, 0D0, 1D0)
      END

      REAL*8 FUNCTION ROMBRG(F, A, B)
      IMPLICIT REAL*8 (A-H, O-Z)
      DIMENSION R(0:10,0:10)
      H = B - A
      R(0,0) = H * (F(A) + F(B)) / 2
      DO 30 K = 1, 10
         H = H / 2
         S = 0
         DO 10 I = 1, 2**K, 2
   10    S = S + F(A + I * H)
         R(K,0) = R(K-1,0) / 2 + H * S
         DO 20 J = 1, K
   20    R(K,J) = R(K,J-1) + (R(K,J-1) - R(K-1,J-1)) / (4D0**J - 1)
         ROMBRG = R(K,K)
         IF (K .GT. 2 .AND. ABS(R(K,K) - R(K-1,K-1)) .LT. 1D-9) RETURN
   30 CONTINUE
      END

      REAL*8 FUNCTION GAUSS(F, A, B)
      IMPLICIT REAL*8 (A-H, O-Z)
      EXTERNAL F
      AT(T) = (A + B) / 2 + T * (B - A) / 2
      PAIR(T) = F(AT(T)) + F(AT(-T))
      GAUSS = (B - A) / 18 * (5 * PAIR(SQRT(0.6D0)) + 8 * F(AT(0D0)))
      END

      REAL*8 FUNCTION RUNGE(X)
      REAL*8 X
      COMMON /TALLY/ NCALLS
      NCALLS = NCALLS + 1
      RUNGE = 1 / (1 + 25 * X**2)
      END

      REAL*8 FUNCTION BELL(X)
      REAL*8 X
      BELL = EXP(-X**2)
      END

      REAL*8 FUNCTION SLICE(X)
      IMPLICIT REAL*8 (A-H, O-Z)
      EXTERNAL RUNGE
      SLICE = GAUSS(RUNGE, 0D0, X / 5)
      END
