C     Work space shared by EQUIVALENCE: chains, negative bounds, parts
C     of COMPLEX numbers and fields of a record.
      PROGRAM OVERLY
      PARAMETER (N = 3)
      INTEGER A(N,N), COL2(N), ROW(-1:7), LAST, EARLY(4)
      EQUIVALENCE (A(1,2), COL2), (ROW, A), (LAST, A(N,N))
      EQUIVALENCE (EARLY(3), ROW(-1))
      COMPLEX C(2)
      REAL R(2,2)
      EQUIVALENCE (C, R)
      CHARACTER CARD*20, NAME*8, AGE*3, LETTER(20)*1, TOWN*9
      EQUIVALENCE (CARD, NAME, LETTER), (CARD(9:11), AGE)
      EQUIVALENCE (TOWN(2:), LETTER(13))
      REAL X
      INTEGER BITS
      EQUIVALENCE (X, BITS)
      DATA COL2 /4, 5, 6/, EARLY /-2, -1, 1, 2/
      WRITE (*,'(9I4)') (ROW(I), I = -1, 0), (A(I,2), I = 1, N)
      DO 10 I = -1, 7
   10 ROW(I) = I*I
      WRITE (*,'(9I4)') COL2, LAST, EARLY
      C(1) = (1.0, 2.0)
      C(2) = C(1)**2
      R(2,1) = -R(2,1)
      WRITE (*,'(4F6.1)') R, C
      CARD = 'ADA      36LONDON'
      WRITE (*,'(3(''['',A,'']''))') NAME, AGE, TOWN
      LETTER(4) = 'M'
      TOWN(7:) = '-W1'
      WRITE (*,'(A)') CARD
      X = 1.0
      WRITE (*,'(I12)') BITS
      BITS = BITS + 2**23
      WRITE (*,'(F6.1)') X
      DO 20 I = 1, 3
   20 CALL KEEP(I)
      CALL STACK(7)
      END

C     Setting one member by DATA saves all that share its memory.
      SUBROUTINE KEEP(K)
      INTEGER HIST(3), FIRST
      EQUIVALENCE (HIST, FIRST)
      DATA FIRST /10/
      IF (K .GT. 1) HIST(K) = HIST(K-1) + K
      WRITE (*,'(3I4)') (HIST(I), I = 1, K)
      END

      SUBROUTINE STACK(K)
      DOUBLE PRECISION D(2), E
      INTEGER P(4), Q(2,2)
      EQUIVALENCE (D(2), E), (P(2), Q(2,1))
      D(2) = K
      DO 10 I = 1, 4
   10 P(I) = K*I
      WRITE (*,'(F5.1,4I4)') E, Q
      END
