C     The Lorenz system is chaotic, so one wrong rounding would show.
      PROGRAM LORENZ
      REAL Y(3)
      EXTERNAL SLOPE
      DATA Y /1.0, 1.0, 20.0/
      T = 0
      DO 10 I = 1, 1000
         CALL STEP(SLOPE, 3, T, 0.02, Y)
         IF (MOD(I, 125) .EQ. 0) WRITE (*, 20) T, Y
   10 CONTINUE
   20 FORMAT (F7.2, 1P3E16.7)
      END

      BLOCK DATA
      COMMON /MODEL/ SIGMA, RHO, BETA
      DATA SIGMA, RHO, BETA /10.0, 28.0, 2.6666667/
      END

      SUBROUTINE SLOPE(T, Y, D)
      DIMENSION Y(3), D(3)
      COMMON /MODEL/ SIGMA, RHO, BETA
      D(1) = SIGMA * (Y(2) - Y(1))
      D(2) = Y(1) * (RHO - Y(3)) - Y(2)
      D(3) = Y(1) * Y(2) - BETA * Y(3)
      END

      SUBROUTINE STEP(F, N, T, H, Y)
      REAL Y(N), K(8,4), TRIAL(8), PART(2:4)
      DATA PART /2*0.5, 1.0/
      CALL F(T, Y, K)
      DO 20 J = 2, 4
         DO 10 I = 1, N
   10    TRIAL(I) = Y(I) + PART(J) * H * K(I,J-1)
   20 CALL F(T + PART(J) * H, TRIAL, K(1,J))
      DO 30 I = 1, N
   30 Y(I) = Y(I) + H / 6 * (K(I,1) + 2 * (K(I,2) + K(I,3)) + K(I,4))
      T = T + H
      END
