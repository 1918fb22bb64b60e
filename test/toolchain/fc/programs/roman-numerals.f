C     Text handling: Roman numerals both ways, a cipher and a word sort.
      PROGRAM TEXT
      CHARACTER*(*) ABC, TITLE
      PARAMETER (ABC = 'abcdefghijklm' // 'nopqrstuvwxyz')
      PARAMETER (TITLE = 'It''s ' // CHAR(65), NABC = LEN(ABC))
      CHARACTER ROMAN*15, R*15, LINE*44, WORDS(9)*5, T*5, CUT*3
      PARAMETER (CUT = ABC)
      INTEGER YEARS(4)
      DATA YEARS /4, 1988, 3888, 409/
      DO 10 I = 1, 4
         R = ROMAN(YEARS(I))
   10 PRINT '(A,I3,I6)', R, LEN_TRIM(R), NUMBER(R(:INDEX(R//' ',' ')-1))
      LINE = 'the quick brown fox jumps over the lazy dog'
      N = 0
      K = 1
   20 L = INDEX(LINE(K:), ' ')
      N = N + 1
      WORDS(N) = LINE(K:K+L-2)
      K = K + L
      IF (K .LE. LEN(LINE)) GO TO 20
      DO 30 I = 1, N - 1
      DO 30 J = I + 1, N
         IF (WORDS(J) .LT. WORDS(I)) THEN
            T = WORDS(I)
            WORDS(I) = WORDS(J)
            WORDS(J) = T
         END IF
   30 CONTINUE
      PRINT '(9(A,1X))', WORDS
      DO 40 I = 1, LEN(LINE)
         K = INDEX(ABC, LINE(I:I))
         IF (K .EQ. 0) GO TO 40
         K = MOD(K + 12, NABC) + 1
         LINE(I:I) = ABC(K:K)
   40 CONTINUE
      PRINT '(A)', LINE, TITLE // '/' // CUT // '/' // ABC(24:)
      PRINT '(6L2)', 'ab' .EQ. 'ab  ', T .GT. 'a', LLT('A', 'a'),
     &   WORDS(2) .EQ. 'dog', 'ab' .LT. 'ab!', LGT(CUT, ABC)
      PRINT '(3I4)', LEN(LINE(5:4)), LEN(T // CUT), ICHAR(ABC(2:2))
      END

      CHARACTER*(*) FUNCTION ROMAN(NUM)
      CHARACTER*2 SIGN(13)
      INTEGER VALUE(13)
      DATA (VALUE(I), SIGN(I), I = 1, 13) /1000, 'M', 900, 'CM',
     &   500, 'D', 400, 'CD', 100, 'C', 90, 'XC', 50, 'L', 40, 'XL',
     &   10, 'X', 9, 'IX', 5, 'V', 4, 'IV', 1, 'I'/
      ROMAN = ' '
      N = NUM
      K = 1
      DO 10 I = 1, 13
         DO 10 J = 1, N/VALUE(I)
            ROMAN(K:) = SIGN(I)
            K = K + 2 - MOD(I, 2)
   10 N = N - VALUE(I)
      END

      FUNCTION NUMBER(S)
      CHARACTER S*(*)
      DIMENSION IVAL(7)
      DATA IVAL /1, 5, 10, 50, 100, 500, 1000/
      NUMBER = 0
      LAST = 0
      DO 10 I = LEN(S), 1, -1
         K = IVAL(INDEX('IVXLCDM', S(I:I)))
         NUMBER = NUMBER + ISIGN(K, K - LAST)
   10 LAST = K
      END
