C     Quadrature of intrinsics and of the user's routines, some of which
C     have the names of intrinsics.
      PROGRAM QUAD
      INTRINSIC SIN, ALOG, SQRT, DEXP, IABS, MOD, CABS, LEN, INDEX, NINT
      INTRINSIC CONJG, ATAN2
      EXTERNAL TAN, SUM, BELL, REPORT, GREET
      DOUBLE PRECISION MIDDLE
      CHARACTER*5 GREET
      REAL MAX, INT(2)
      MAX = SIMP(SIN, 0.0, 3.1415927)
      INT(1) = SIMP(ALOG, 1.0, 2.0)
      INT(2) = RELAY(SQRT)
      WRITE (*,'(5F9.4)') MAX, INT, SIMP(TAN, 0.0, 1.0), RELAY(BELL)
      WRITE (*,'(F14.10,2F6.2)') MIDDLE(DEXP), TAN(2.0), SUM(INT, 2)
      CALL OTHERS(IABS, MOD, CABS, NINT, CONJG, ATAN2)
      CALL EACH(REPORT, GREET)
      END

      FUNCTION SIMP(F, A, B)
      PARAMETER (N = 20)
      H = (B - A)/N
      SIMP = F(A) + F(B)
      DO 10 I = 1, N - 1
   10 SIMP = SIMP + 2*(1 + MOD(I, 2))*F(A + I*H)
      SIMP = SIMP*H/3
      END

      FUNCTION RELAY(COS)
      EXTERNAL COS
      RELAY = SIMP(COS, 1.0, 4.0) + COS(1.0)
      END

      DOUBLE PRECISION FUNCTION MIDDLE(F)
      DOUBLE PRECISION F
      MIDDLE = F(0.5D0)
      END

      FUNCTION TAN(X)
      TAN = 3*X*X
      END

      FUNCTION BELL(X)
      BELL = EXP(-X**2/2)
      END

      FUNCTION SUM(V, N)
      DIMENSION V(*)
      SUM = 0
      DO 10 I = 1, N
   10 SUM = SUM + V(I)
      END

      SUBROUTINE OTHERS(I1, I2, R1, I3, C1, R2)
      COMPLEX C1
      WRITE (*,'(3I4,4F8.4)') I1(-4), I2(17, 5), I3(2.5),
     &   R1((3.0, 4.0)), C1((1.0, 2.0)), R2(1.0, 1.0)
      END

      SUBROUTINE EACH(ACT, WORD)
      CHARACTER*5 WORD
      DO 10 I = 1, 2
   10 CALL ACT(WORD(I) // '!', I)
      END

      SUBROUTINE REPORT(TEXT, N)
      CHARACTER*(*) TEXT
      WRITE (*,'(A,2I3)') TEXT, LEN(TEXT), N
      END

      CHARACTER*5 FUNCTION GREET(N)
      GREET = 'hi'
      IF (N .GT. 1) GREET = 'hello there'
      END
