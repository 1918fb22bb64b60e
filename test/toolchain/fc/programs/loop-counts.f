C     Trip counts, and what a DO loop leaves in its variable.
      PROGRAM COUNTS
      INTEGER*2 H
      INTEGER*8 L
      DOUBLE PRECISION D
      DO 20 ISTEP = -3, 3
         IF (ISTEP .EQ. 0) GO TO 20
         DO 15 LAST = -7, 9, 4
            N = 0
            DO 10 I = 1, LAST, ISTEP
   10       N = N + 1
            WRITE (*, '(4I4)') ISTEP, LAST, N, I
   15    CONTINUE
   20 CONTINUE
C     The bounds are read once.
      N = 4
      K = 1
      M = 0
      DO I = K, N, K
         N = N + 10
         K = K + 1
         M = M + 1
      END DO
      PRINT *, I, M
      I = 3
      DO I = I + 1, 2 * I
         M = M + I
      END DO
      PRINT *, I, M
      DO I = 5, 4
         PRINT *, 'never'
      END DO
      DO J = 3, 1, -1
      END DO
      PRINT *, I, J
      N = 0
      DO I = -2000000000, 1500000000, 500000000
         N = N + 1
      END DO
      PRINT *, N, I
      DO H = 100, 30000, 7000
      END DO
      L = 50000
      DO L = 100000 * L, 1, -1234567890
         N = N + 1
      END DO
      PRINT *, H, L, N
      DO 30 X = 0.0, 1.0, 0.1
   30 N = N + 1
      DO 40 D = 2.5D0, -1, -0.75D0
   40 N = N + 100
      DO 50 Y = 1.0, 0.5
   50 N = -1
      PRINT *, X, D, Y, N
C     An extended range: out of the loop and back in.
      DO 70 I = 1, 3
         GO TO 80
   60    N = N + I
   70 CONTINUE
      PRINT *, N
      GO TO 90
   80 N = 2 * N
      GO TO 60
   90 I = 0
      DO WHILE (I * I .LT. 50)
         I = I + 1
      END DO
      PRINT *, I
      END
