C     Each intrinsic twice: of variables, and folded from constants.
      PROGRAM INTRIN
      IMPLICIT DOUBLE PRECISION (D), COMPLEX (C), COMPLEX*16 (Z)
      INTEGER*2 H
      DATA I, J, X, Y, D, DE, H /-17, 5, -2.5, 0.75, 3.5D0, -0.3D0, -2/
      DATA C, Z /(3, -4), (-5D0, 12D0)/
    1 FORMAT (12I6)
    2 FORMAT (8F10.4)
    3 FORMAT (5F16.11)
      PRINT 1, INT(X), IFIX(Y), IDINT(D), INT(C), NINT(X), IDNINT(D),
     &   IABS(I), MOD(I,J), ISIGN(J,I), IDIM(J,I), DIM(I,J)
      PRINT 1, INT(-2.5), IFIX(.75), IDINT(3.5D0), INT((3,-4)),
     &   NINT(-2.5), IDNINT(3.5D0), IABS(-17), MOD(-17,5),
     &   ISIGN(5,-17), IDIM(5,-17), DIM(-17,5)
      PRINT 1, MAX(I,J,2), MIN0(I,J), MAX1(X,Y,1.9), MIN1(X,Y), ABS(H)
      PRINT 1, MAX(-17,5,2), MIN0(-17,5), MAX1(-2.5,.75,1.9),
     &   MIN1(-2.5,.75)
      PRINT 2, REAL(I), FLOAT(J), SNGL(D), REAL(C), AIMAG(C), AINT(X),
     &   ANINT(X), ABS(C), AMOD(X,Y), SIGN(Y,X), DIM(Y,X), AMAX0(I,J),
     &   AMIN0(I,J), AMAX1(X,Y), AMIN1(X,Y), CABS(C)
      PRINT 2, REAL(-17), FLOAT(5), SNGL(3.5D0), REAL((3,-4)),
     &   AIMAG((3,-4)), AINT(-2.5), ANINT(-2.5), ABS((3,-4)),
     &   AMOD(-2.5,.75), SIGN(.75,-2.5), DIM(.75,-2.5), AMAX0(-17,5)
      PRINT 2, SQRT(Y), EXP(Y), ALOG(Y), ALOG10(Y), SIN(Y), COS(Y),
     &   TAN(Y), ASIN(Y), ACOS(Y), ATAN(Y), ATAN2(Y,X), SINH(Y),
     &   COSH(Y), TANH(Y), LOG(Y), LOG10(Y)
      PRINT 2, SQRT(.75), EXP(.75), ALOG(.75), ALOG10(.75), SIN(.75),
     &   COS(.75), TAN(.75), ASIN(.75), ACOS(.75), ATAN(.75),
     &   ATAN2(.75,-2.5), SINH(.75), COSH(.75), TANH(.75)
      PRINT 3, DSQRT(D), DEXP(D), DLOG(D), DLOG10(D), DSIN(D), DCOS(D),
     &   DTAN(D), DASIN(DE), DACOS(DE), DATAN(D), DATAN2(DE,D),
     &   DSINH(D), DCOSH(D), DTANH(D), DABS(DE), DMOD(D,DE),
     &   DSIGN(D,DE), DDIM(D,DE), DINT(D), DNINT(D), DMAX1(D,DE),
     &   DMIN1(D,DE), DPROD(X,0.1), DBLE(0.1), DFLOAT(I), ERF(DE)
      PRINT 2, CMPLX(I), CMPLX(X,J), CMPLX(Z), CONJG(C), CSQRT(C),
     &   CEXP(C), CLOG(C), CSIN(C), CCOS(C), SQRT((3,-4))
      PRINT 3, DCMPLX(D,I), DCMPLX(C), DCONJG(Z), DIMAG(Z), DREAL(Z),
     &   DBLE(Z), REAL(Z), CDABS(Z), ABS(Z), CDSQRT(Z), ZEXP(Z), LOG(Z)
      PRINT 1, IAND(I,255), IOR(J,8), IEOR(I,J), NOT(J), ISHFT(J,3),
     &   ISHFT(I,-28), ISHFTC(J,-1,4), IBITS(I,2,4), IBSET(J,1),
     &   IBCLR(J,0), RSHIFT(I,2), LSHIFT(J,2), XOR(J,1), ISHFT(H,-8)
      PRINT 1, IAND(-17,255), IOR(5,8), IEOR(-17,5), NOT(5),
     &   ISHFT(5,3), ISHFT(-17,-28), ISHFTC(5,-1,4), IBITS(-17,2,4),
     &   IBSET(5,1), IBCLR(5,0), RSHIFT(-17,2), LSHIFT(5,2), XOR(5,1)
      PRINT '(5L2)', BTEST(J,2), BTEST(J,1), BTEST(5,2), BTEST(5,1),
     &   ISNAN(X)
      PRINT 3, DGAMMA(D), DLGAMA(D), ASINH(D), DACOSH(D), ATANH(DE),
     &   HYPOT(D,DE), ASINH(3.5D0), HYPOT(3D0,4D0), AMAX1(DE,DE*2)
      PRINT 2, GAMMA(Y), ALGAMA(Y), ERFC(Y)
      CALL MVBITS(I, 2, 4, J, 8)
      PRINT 1, J
      END
