C     A stack, a running mean and some functions, each with ENTRY.
      PROGRAM ENTRYS
      INTEGER TOP, HALVE
      DOUBLE PRECISION AREA
      COMPLEX TWIST
      LOGICAL ISODD
      CHARACTER*7 LEFT, RIGHT
      REAL A(2,3)
      EXTERNAL TWICE
      DATA A /1, 2, 3, 4, 5, 6/
      CALL CLEAR
      DO 10 I = 1, 5
         CALL PUSH(I*I, *20)
   10 CONTINUE
   20 WRITE (*,'(A,I2)') 'full at', I
   30 CALL POP(*40, TOP)
      WRITE (*,'(I4)') TOP
      GO TO 30
   40 WRITE (*,'(F8.3,F12.8,I4,L2,2F6.1)') SIDE(2.0), AREA(1.5D0),
     &   HALVE(9), ISODD(9), TWIST(1.0, 2.0)
      WRITE (*,'(4A)') LEFT('ab'), '|', RIGHT('xyz', '*'), '|'
      CALL SCALE1(A, 2, 3, 10.0)
      CALL APPLY(TWICE, 6, A)
      WRITE (*,'(6F7.1)') A
      WRITE (*,'(2F7.2)') SINE(0.5), COSINE(0.5)
      END

      SUBROUTINE CLEAR
      PARAMETER (MAX = 3)
      INTEGER ITEMS(MAX), VALUE
      SAVE
      N = 0
      RETURN
      ENTRY PUSH(VALUE, *)
      IF (N .EQ. MAX) RETURN 1
      N = N + 1
      ITEMS(N) = VALUE
      RETURN
      ENTRY POP(*, VALUE)
      IF (N .EQ. 0) RETURN 1
      VALUE = ITEMS(N)
      N = N - 1
      END

      FUNCTION SIDE(X)
      DOUBLE PRECISION AREA, R
      INTEGER HALVE
      LOGICAL ISODD
      COMPLEX TWIST
      SIDE = SQRT(X)
      RETURN
      ENTRY AREA(R)
      AREA = 4*ATAN(1D0)*R**2
      RETURN
      ENTRY HALVE(N)
      HALVE = N/2
      RETURN
      ENTRY ISODD(N)
      ISODD = MOD(N, 2) .EQ. 1
      RETURN
      ENTRY TWIST(Y, X)
      TWIST = CMPLX(X, -Y)
      END

      CHARACTER*(*) FUNCTION LEFT(S)
      CHARACTER*(*) RIGHT, S, FILL*1
      LEFT = S
      RETURN
      ENTRY RIGHT(S, FILL)
      DO 10 I = 1, LEN(RIGHT)
   10 RIGHT(I:I) = FILL
      RIGHT(LEN(RIGHT)-LEN(S)+1:) = S
      END

      SUBROUTINE SCALE1(A, M, N, BY)
      DIMENSION A(M,N), V(K)
      DO 10 J = 1, N
      DO 10 I = 1, M
   10 A(I,J) = A(I,J)*BY + I
      RETURN
      ENTRY APPLY(F, K, V)
      DO 20 I = 1, K
   20 V(I) = F(V(I))
      END

      FUNCTION TWICE(X)
      TWICE = 2*X
      END

C     Both entries set the one result, and share the code that does.
      FUNCTION COSINE(X)
      T = X + 1.5707963
      GO TO 10
      ENTRY SINE(X)
      T = X
   10 COSINE = SIN(T)
      END
