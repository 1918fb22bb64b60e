C     Integers of every size: a sieve, modular powers and 50 factorial.
      PROGRAM NUMBER
      LOGICAL*1 PRIME(2:1000)
      INTEGER*2 DIGITS(20), CARRY, GCD, H
      INTEGER*8 POWMOD, F(0:90), N
      DATA PRIME /999*.TRUE./, DIGITS /1, 19*0/
      K = 0
      DO 20 I = 2, 1000
         IF (.NOT. PRIME(I)) GO TO 20
         K = K + 1
         DO 10 J = I * I, 1000, I
   10    PRIME(J) = .FALSE.
   20 CONTINUE
      F(0) = 0
      F(1) = 1
      DO 30 I = 2, 90
   30 F(I) = F(I-1) + F(I-2)
      N = 2147483647
      PRINT *, K, F(90), F(90) / F(45), POWMOD(F(7), N - 2, N)
      DO 50 I = 2, 50
         CARRY = 0
         DO 40 H = 1, 20
            J = DIGITS(H) * I + CARRY
            DIGITS(H) = MOD(J, 10000)
   40    CARRY = J / 10000
   50 CONTINUE
      PRINT '(1X, 17I4.4)', (DIGITS(H), H = 17, 1, -1)
      H = -1071
      CARRY = 462
      PRINT *, GCD(H, CARRY), DBLE(F(90)) / F(89)
      END

      INTEGER*8 FUNCTION POWMOD(BASE, POWER, M)
      INTEGER*8 BASE, POWER, M
      POWMOD = 1
      DO 10 I = 62, 0, -1
         POWMOD = MOD(POWMOD**2, M)
   10 IF (BTEST(POWER, I)) POWMOD = MOD(POWMOD * BASE, M)
      END

      INTEGER*2 FUNCTION GCD(A, B)
      INTEGER*2 A, B, R, S
      GCD = A
      S = B
      DO WHILE (S .NE. 0)
         R = MOD(GCD, S)
         GCD = S
         S = R
      END DO
      END
