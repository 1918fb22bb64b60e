C     The corners of fixed form.
*     Blanks mean nothing, and no word is reserved.
      P R O G R A M CARDS                                               CARD0003
      IMPLICIT INTEGER (H)
      REAL*8 H8, D1
      INTEGER IF(3), FORMAT(2), END, GOTO, WORDS(3)
      CHARACTER*70 LONG
      CHARACTER*4 CALL, THEN*2
      INCLUDE 'cards.inc'
      DATA WORDS /4HAB!', 2*4H C  /, MASK /Z'FF'/                       CARD0010
      DO10I=1.5
      N = 0
      DO 10 I=1,5
      DO 1 0, H = 1, 2
   10 N = N + I*H
      PRINT *, DO 10 I, N
      DO 20 E1 = 1, 2                                                   CARD0017
 2 0  CON TIN UE
      IF(1) = 7
      IF (IF(1) .EQ. 7) IF(2) = 8
      FORMAT(1) = 3
      END = 4
      GOTO = 5
      CALL = 'a!b'  ! it's a comment                                    CARD0024
      THEN(1:2) = """'"
      IF(1.EQ.1.AND.2.E0.GT.1..OR..FALSE.)GO T O 30
      STOP 1
   30 PRINT *, IF(1), IF(2), FORMAT(1), END, GOTO, CALL, THEN
      LONG = 'over two
C     A comment may stand between the lines of a statement.

     !lines'
     0PRINT '(A)', LONG
      H8 = 1 000 . 5 D-1
      D1 = 2*-H8**-2
      AB_C = 1 + ! so may this
     $   2
      PRINT *, H8, D1, AB_C, LIMIT, MASK, -2**2, 2**3**2                CARD0038
      PRINT *, 1<2, 1<=0, 1==1, 1/=1, 2>1, 2>=3, .TRUE..XOR..TRUE.
      WRITE (6, 40) WORDS, N
   40 FORMAT (9H IT'S (!),1X,3A4,1X3HN =, I 3, ' don''t', "!")
	N = 1
50	N = N +
	1 2
	IF (N - 6) 50, 60, 60
   60 DO 70 WHILE (N .GT. 2)
         N = N - 2
   70 END DO
      CALL SHOW (N, *80)
      STOP 2
   80 END PROGRAM CARDS

      SUBROUTINE SHOW (N, *)
      REAL FUNCTION A(2)
      FUNCTIONA(1) = N
      PRINT *, FUNCTION A(1)
      RETURN 1
      END SUBROUTINE SHOW
