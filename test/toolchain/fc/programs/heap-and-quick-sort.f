C     Two sorts of the same keys; quicksort keeps a stack of its own.
      PROGRAM SORTS
      PARAMETER (N = 200)
      INTEGER A(N), B(N)
      LOGICAL SAME
      DO 10 I = 1, N
         A(I) = MOD(I * I * 7919 + 13 * I, 1009) - 500
   10 B(I) = A(I)
      CALL HEAP(N, A)
      CALL QUICK(N, B, DEPTH)
      SAME = .TRUE.
      DO 20 I = 1, N
   20 SAME = SAME .AND. A(I) .EQ. B(I)
      PRINT '(L2, F4.0 / (10I6))', SAME, DEPTH, (A(I), I = 1, N, 7)
      END

      SUBROUTINE HEAP(N, A)
      INTEGER A(N)
      DO 10 I = N / 2, 1, -1
   10 CALL SIFT(A, I, N)
      DO 20 I = N, 2, -1
         CALL SWAP(A(1), A(I))
   20 CALL SIFT(A, 1, I - 1)
      END

      SUBROUTINE SIFT(A, ITOP, N)
      INTEGER A(*)
      I = ITOP
   10 J = 2 * I
      IF (J - N) 20, 30, 40
   20 IF (A(J+1) .GT. A(J)) J = J + 1
   30 IF (A(I) .GE. A(J)) GO TO 40
      CALL SWAP(A(I), A(J))
      I = J
      GO TO 10
   40 END

      SUBROUTINE QUICK(N, A, DEPTH)
      INTEGER A(N), STACK(2,64), TOP
      DEPTH = 0
      TOP = 1
      STACK(1,1) = 1
      STACK(2,1) = N
      DO WHILE (TOP .GT. 0)
         DEPTH = AMAX1(DEPTH, FLOAT(TOP))
         LOW = STACK(1,TOP)
         LAST = STACK(2,TOP)
         IF (LOW .GE. LAST) THEN
            TOP = TOP - 1
         ELSE
            M = LOW
            DO I = LOW + 1, LAST
               IF (A(I) .LT. A(LOW)) THEN
                  M = M + 1
                  CALL SWAP(A(M), A(I))
               END IF
            END DO
            CALL SWAP(A(LOW), A(M))
            STACK(2,TOP) = M - 1
            TOP = TOP + 1
            STACK(1,TOP) = M + 1
            STACK(2,TOP) = LAST
         END IF
      END DO
      END

      SUBROUTINE SWAP(I, J)
      K = I
      I = J
      J = K
      END
