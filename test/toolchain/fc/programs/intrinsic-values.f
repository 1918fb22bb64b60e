C     The intrinsics, on variables, so that none is folded.
      PROGRAM VALUES
      REAL V(7)
      DOUBLE PRECISION D, E
      INTEGER*1 B
      INTEGER*2 H
      INTEGER*8 L
      LOGICAL P
      LOGICAL*1 Q
      INTRINSIC SQRT, ALOG, ANINT, DCOS, ISIGN, CSQRT
      DATA V /-2.5, -0.5, -0.3, 0.0, 0.49999997, 1.5, 8388609.0/
      DO 10 I = 1, 7
         X = V(I)
         D = X
         PRINT *, NINT(X), IDNINT(D), INT(X), AINT(X), ANINT(X)
         PRINT *, ABS(X), SIGN(2.0, X), SIGN(X, -1.0), -X, DIM(X, -0.4)
         PRINT *, MOD(X, 0.7), DMOD(D, -2D0), DABS(D), DSIGN(1D0, -D)
   10 CONTINUE
      DO 20 I = -7, 7, 7
         J = 3
         PRINT *, MOD(I, J), MOD(I, -J), I / J, ABS(I), SIGN(J, I),
     &      DIM(I, J), MAX(I, J, -1), MIN0(I, J), AMAX0(I, J)
   20 CONTINUE
      X = 0.625
      D = X
      PRINT '(7F10.6)', SQRT(X), EXP(X), LOG(X), LOG10(X), SIN(X),
     &   COS(X), TAN(X), ASIN(X), ACOS(X), ATAN(X), ATAN2(X, -2.0),
     &   SINH(X), COSH(X), TANH(X), ERF(X), ERFC(X)
      PRINT '(4F18.14)', SQRT(D), EXP(D), LOG(D), LOG10(D), SIN(D),
     &   COS(D), TAN(D), ASIN(D), ACOS(D), ATAN(D), ATAN2(D, -2D0),
     &   SINH(D), COSH(D), TANH(D), DPROD(X, 0.1), MAX(D, 0.5D0)
      X = 1.1
      D = 1.1D0
      PRINT *, X**2, X**3, X**7, X**(-5), X**0, X**100, X**2.0, X**1.5
      PRINT *, D**5, D**(-1), D**13, D**(-70)
      DO 30 I = -3, 12, 3
         L = I
         PRINT *, X**I, D**I, D**L, J**I, (-1)**I, 2**I, L**4
   30 CONTINUE
      I = -123456789
      H = -2
      B = -100
      L = I
      L = L * 1000003
      DO 40 J = -32, 32, 16
         PRINT *, ISHFT(I, J), ISHFT(L, 2 * J), ISHFT(H, J / 4),
     &      ISHFTC(I, J / 2), ISHFTC(I, J / 8, 7)
   40 CONTINUE
      J = 5
      PRINT *, IAND(I, 255), IOR(I, J), IEOR(I, J), NOT(I), ISHFT(I, -3)
      PRINT *, IBITS(I, J, 9), IBITS(I, 0, 32), IBITS(L, 30, J)
      PRINT *, IBSET(L, 8 * J), IBCLR(H, J), BTEST(I, J), BTEST(L, 63)
      PRINT *, ABS(B), B / H, MOD(B, H - B), MAX(H, H * H), H**3, -B
      PRINT *, REAL(L), DBLE(L), L / I, MOD(L, 1000), INT(D * 1D9)
      P = B .LT. H
      Q = .NOT. P
      PRINT *, P, Q, P .EQV. Q, P .NEQV. Q, P .AND. .NOT. Q, P .OR. Q
      CALL APPLY(SQRT, ALOG, ANINT, DCOS, ISIGN, CSQRT)
      CALL SRAND(7)
      PRINT *, RAND(), IRAND(0), RAND(0), IRAND(1), RAND(99), IARGC()
      END

      SUBROUTINE APPLY(F, G, H, D, K, C)
      DOUBLE PRECISION D
      COMPLEX C
      PRINT *, F(2.0), G(2.0), H(2.5), D(0D0), K(3, -1), C((3.0, 4.0))
      END
