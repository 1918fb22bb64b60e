C     DATA in all its forms.
      PROGRAM TABLES
      IMPLICIT LOGICAL (Q), CHARACTER*4 (C)
      PARAMETER (N = 4, NN = N*N, HALF = 1/2., CP = 'PARAMETER')
      INTEGER TRI(N,N), DIAG(N,N), BIG(20000), MASK(3), WORD(2)
      INTEGER*2 SHORT(3)
      INTEGER*1 TINY(2)
      INTEGER*8 LONG
      REAL V(-2:2), ONES(3000)
      DOUBLE PRECISION D(3), LABEL, RUN(40)
      COMPLEX Z(2)
      COMPLEX*16 W
      DIMENSION Q(3), CNAME(3)
      INTEGER SEED /12345/, PAIR(2) /2*-7/
      DATA ((TRI(I,J), J = 1, I), I = 1, N) /1, 2*2, 3*3, N*4/
      DATA ((TRI(I,J), J = I+1, N), I = 1, N-1) /6*0/
      DATA (DIAG(I,I), I = N, 1, -1) /1, 2, 3, NN/
      DATA (BIG(2*I-1), BIG(2*I), I = 1, 10000) /19999*3, -1/
      DATA ONES /2999*1.0, 2.5/
      DATA V /-1, +2.5, HALF, 2*1E-3/, D /1, 0.1, 0.1D0/
      DATA Z, W /(1, 2), 3.0, (1D0, -0.1D0)/
      DATA Q /.TRUE., 2*.FALSE./
      DATA CNAME /'A', 'TOOLONG', CP/
      DATA CPART(1:2), CPART(3:4) /'ab', 'cd'/
      DATA MASK /Z'7F', O'17', B'101'/, ITRUNC /2.9/
      DATA WORD /4HHELL, 2HO!/, LABEL /8HPRESSURE/, TAG /4HTEMP/
      DATA SHORT, TINY, LONG /-1, 300, 32767, -128, 127, 2000000000/
      WRITE (*,'(4I3)') ((TRI(I,J), J = 1, N), I = 1, N)
      WRITE (*,'(4I3)') (DIAG(I,I), I = 1, N)
      K = 0
      DO 10 I = 1, 20000, 7
   10 K = K + BIG(I)
      WRITE (*,'(2I8,2F5.1)') K, BIG(20000), ONES(2999), ONES(3000)
      WRITE (*,'(5F8.4)') V
      WRITE (*,'(3F20.16)') D
      WRITE (*,'(4F5.1,2F20.16)') Z, W
      WRITE (*,'(3L2,4(1X,A))') Q, CNAME, CPART
      WRITE (*,'(7I6)') MASK, ITRUNC, SEED, PAIR
      WRITE (*,'(2A4,A8,1X,A4)') WORD, LABEL, TAG
      WRITE (*,'(5I7,I12)') SHORT, TINY, LONG*4
      K = 4HHELL
      IF (WORD(1) .EQ. K) WORD(2) = 4HO...
      TAG = 4HHEAT
      CALL BANNER(WORD, 2)
      CALL BANNER(TAG, 1)
      CALL BANNER(12HOLD FASHIONS, 3)
      DATA RUN /20*-0.1D0, 0, 19*1D10/
      WRITE (*,'(1P,5E12.3)') RUN(1), (RUN(I), I = 20, 22), RUN(40)
      DATA LATE /99/
      DO 20 I = 1, 3
   20 LATE = LATE + NEXT()
      WRITE (*,'(I5)') LATE
      END

      SUBROUTINE BANNER(TEXT, N)
      INTEGER TEXT(N)
      WRITE (*,'(1X,20A4)') TEXT
      END

      FUNCTION NEXT()
      LOGICAL FIRST
      SAVE LAST
      DATA FIRST /.TRUE./
      IF (FIRST) LAST = 1
      FIRST = .FALSE.
      LAST = LAST*3
      NEXT = LAST
      END
