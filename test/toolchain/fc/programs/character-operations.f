C     Padding, overlap, comparison, and lengths known only at run time.
      PROGRAM CHARS
      CHARACTER S*12, T*4, C, WORDS(3)*5, UPPER*8, JOIN*7, LONG*70
      CHARACTER*2 X, Y
      JOIN(X, Y) = X // '-' // Y
      DATA WORDS /'pear', 'fig', 'apple'/
      S = 'abcdef'
      T = S
      C = T(3:)
      PRINT *, '[', S, '][', T, '][', C, ']'
      S = 'xy' // S
      S(2:7) = S(1:6)
      S(1:5) = S(3:7)
      S(9:8) = 'nothing'
      PRINT *, '[', S, ']', LEN(S(5:2)), LEN(S // T)
      LONG = T
      LONG(60:) = S // S
      PRINT *, LONG, LEN_TRIM(LONG), INDEX(LONG, 'ab'), INDEX(S, 'q')
      PRINT *, T .EQ. 'abcd  ', T .LT. 'abcd!', T .GT. T // CHAR(9)
      PRINT *, LGE(C, 'c'), LLT(C, 'B'), CHAR(200) .GT. C, C .NE. 'c'
      K = 200
      C = CHAR(K)
      PRINT *, ICHAR(C), ICHAR(S(2:2)), CHAR(ICHAR(T(1:1)) + 1)
      PRINT *, UPPER('Hello, world'), UPPER(WORDS(2)) // '!'
      PRINT *, '[', JOIN('abc', 'd'), ']'
      CALL SORT(WORDS, 3)
      PRINT *, WORDS
      DO 10 I = 1, 300
   10 CALL FRAME(S(1:MOD(I, 7)), WORDS(1), I .GT. 297)
      END

      CHARACTER*(*) FUNCTION UPPER(TEXT)
      CHARACTER*(*) TEXT
      UPPER = TEXT
      DO 10 I = 1, LEN(UPPER)
         IF (UPPER(I:I) .GE. 'a' .AND. UPPER(I:I) .LE. 'z')
     &      UPPER(I:I) = CHAR(ICHAR(UPPER(I:I)) - 32)
   10 CONTINUE
      END

      SUBROUTINE SORT(W, N)
      CHARACTER*(*) W(N), HELD*20
      DO 10 I = 1, N - 1
      DO 10 J = I + 1, N
         IF (W(J) .GE. W(I)) GO TO 10
         HELD = W(I)
         W(I) = W(J)
         W(J) = HELD
   10 CONTINUE
      END

      SUBROUTINE FRAME(A, B, SHOWS)
      CHARACTER*(*) A, B, LINE*20
      LOGICAL SHOWS
      LINE = '<' // A // '|' // B // '>'
      IF (A // B .EQ. B // A .AND. LEN(A) .GT. 0) PRINT *, 'commute'
      IF (.NOT. SHOWS) RETURN
      CALL SHOW(A // '+' // B, LENGTH(B // A // B), B // A)
      PRINT *, LINE, (A // B(I:I), I = 1, 2), INDEX(A // B, 'pl')
      END

      FUNCTION LENGTH(A)
      CHARACTER*(*) A
      LENGTH = LEN(A)
      END

      SUBROUTINE SHOW(A, N, B)
      CHARACTER*(*) A, B
      PRINT *, A, N, B
      END
