C     One COMMON block seen through different layouts, set by BLOCK DATA
C     and lengthened by EQUIVALENCE.
      PROGRAM VIEWS
      INTEGER GRID(3,2), TAIL(6)
      DOUBLE PRECISION ORIGIN, STEP
      COMPLEX Z
      CHARACTER*6 TITLE, UNITS*2
      LOGICAL READY
      COMMON /MESH/ GRID, NCELL
      COMMON /GEOM/ ORIGIN, STEP, Z, READY /TEXT/ TITLE, UNITS(3)
      COMMON X, Y
      COMMON /MESH/ NEDGE
      EQUIVALENCE (TAIL(1), NCELL)
      EXTERNAL SETUP
      WRITE (*,10) GRID, NCELL, NEDGE
   10 FORMAT (12I5)
      WRITE (*,'(4F8.3,L2,4(1X,A))') ORIGIN, STEP, Z, READY, TITLE,
     &   UNITS
      DO 20 I = 3, 6
   20 TAIL(I) = 100*I
      CALL FLAT
      WRITE (*,10) GRID, TAIL
      X = 1.5
      Y = -2.5
      CALL BLANK
      WRITE (*,'(2F8.3)') X, Y
      CALL PARTS
      WRITE (*,'(2F8.3,4(1X,A))') Z, TITLE, UNITS
      CALL COUNTR
      CALL COUNTR
      END

      BLOCK DATA SETUP
      IMPLICIT DOUBLE PRECISION (O, S)
      COMPLEX Z
      LOGICAL READY
      CHARACTER ALL*12
      COMMON /MESH/ M(12) /GEOM/ ORIGIN, STEP, Z, READY
      COMMON /TEXT/ ALL
      DATA (M(I), I = 1, 6) /11, 21, 31, 12, 22, 32/, M(7), M(8) /6, 17/
      DATA ORIGIN, STEP, Z, READY /-1, 0.125D0, (3, -4.5), .TRUE./
      DATA ALL(1:6) /'PLATE'/, ALL(7:) /'mmkgms'/
      END

      SUBROUTINE FLAT
      COMMON /MESH/ K(0:11)
      DO 10 I = 0, 11
         K(I) = K(I) + I
   10 CONTINUE
      END

      SUBROUTINE BLANK
      COMPLEX W
      COMMON // W, WORK(50)
      WORK(50) = 2
      W = CONJG(W)*WORK(50)
      END

      SUBROUTINE PARTS
      REAL*8 SKIP(2)
      CHARACTER C(12)
      COMMON /GEOM/ SKIP, RE, AI /TEXT/ C
      T = RE
      RE = AI
      AI = T
      C(6) = 'S'
      C(7) = 'c'
      END

      SUBROUTINE COUNTR
      COMMON /OWN/ N, SCALE
      SAVE /OWN/
      DATA N, SCALE /40, 0.5/
      N = N + 1
      WRITE (*,'(I4,F7.2)') N, N*SCALE
      END
