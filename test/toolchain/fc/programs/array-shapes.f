C     Adjustable and assumed-size arrays, with bounds of every kind.
      PROGRAM SHAPES
      INTEGER SEVEN(2,0:1,-1:0,2,1,2,3:4), BAND(-1:1,5)
      REAL WORK(30)
      CHARACTER*3 WORDS(4)
      DATA WORDS /'one', 'two', 'six', 'ten'/
      CALL IOTA(SEVEN, 64)
      PRINT '(4I4)', SEVEN(1,0,-1,1,1,1,3), SEVEN(2,1,0,2,1,2,4),
     &   SEVEN(1,1,-1,2,1,1,4)
      CALL CORNER(SEVEN, 2, -1)
      CALL IOTA(BAND, 15)
      CALL DIAGS(BAND, 1, 5)
      CALL DIAGS(BAND(-1,3), 1, 2)
      N = 3
      CALL SPLIT(WORK, WORK(N*N+1), N)
      PRINT '(I2,12F5.0)', N, (WORK(I), I = 1, 12)
      CALL LETTRS(WORDS, 4)
      CALL PAIRS(WORDS)
      CALL LETTRS(WORDS(3), 2)
      END

      SUBROUTINE IOTA(V, N)
      INTEGER V(1)
      DO 10 I = 1, N
   10 V(I) = I
      END

      SUBROUTINE CORNER(A, N, L)
      INTEGER A(N,N,L:L+1,N,1,N,*)
      PRINT '(2I4)', A(N,1,L,N,1,1,2), A(1,N,L+1,1,1,N,1)
      END

C     The bounds are used before their type is declared.
      SUBROUTINE DIAGS(B, WIDTH, N)
      IMPLICIT INTEGER (W)
      DIMENSION B(-WIDTH:WIDTH, N)
      INTEGER B, N
      DO 10 K = -WIDTH, WIDTH
   10 PRINT '(5I4)', (B(K,J), J = 1, N)
      END

C     Changing N does not change the shape.
      SUBROUTINE SPLIT(A, V, N)
      DIMENSION A(N,N), V(0:N-1)
      M = N
      N = 1
      DO 20 I = 1, M
         V(I-1) = -I
         DO 20 J = 1, M
   20 A(I,J) = 10*I + J
      PRINT '(9F5.0)', A, V
      CALL VIACOM(A)
      END

      SUBROUTINE VIACOM(A)
      COMMON /SIZES/ LDA
      DIMENSION A(LDA,*)
      PRINT '(F5.0)', A(2,3)
      END

      BLOCK DATA
      COMMON /SIZES/ LDA
      DATA LDA /3/
      END

      SUBROUTINE LETTRS(W, N)
      CHARACTER*(*) W(N)
      PRINT '(I2,4(1X,A))', LEN(W(1)), (W(I)(2:), I = N, 1, -1)
      END

      SUBROUTINE PAIRS(W)
      CHARACTER W(2,3)*2
      PRINT '(6(1X,A))', W
      W(2,2) = 'SI'
      END
