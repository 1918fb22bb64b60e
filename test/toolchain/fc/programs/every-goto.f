C     A little stack machine, written with every kind of jump.
      PROGRAM JUMPS
      INTEGER CODE(14), STACK(8), PC, SP, BACK, FMT
      DATA CODE /1, 6, 1, 7, 3, 4, 1, 50, 2, 4, 9, 1, 0, 5/
      PC = 0
      SP = 0
      ASSIGN 900 TO FMT
   10 ASSIGN 20 TO BACK
      GO TO 800
   20 GO TO (100, 200, 300, 400, 500), NEXT
      WRITE (*,'(A,I2)') 'no operation', NEXT
      GO TO 10
  100 ASSIGN 110 TO BACK
      GO TO 800
  110 SP = SP + 1
      STACK(SP) = NEXT
      GO TO 10
  200 SP = SP - 1
      STACK(SP) = STACK(SP) - STACK(SP+1)
      GO TO 10
  300 SP = SP - 1
      STACK(SP) = STACK(SP)*STACK(SP+1)
      GO TO 10
  400 IF (STACK(SP)) 410, 420, 420
  410 ASSIGN 910 TO FMT
  420 WRITE (*,FMT) STACK(SP)
      GO TO 10
  800 PC = PC + 1
      NEXT = CODE(PC)
      GO TO BACK, (20, 110)
  900 FORMAT (' top', I4)
  910 FORMAT (' below zero', I4)

  500 N = 0
      DO 520 I = 1, 4
      DO 520 J = 1, 4
         IF (J .GT. I) GO TO 520
         N = N + 1
  520 CONTINUE
      WRITE (*,'(3I4)') N, I, J
      DO 530 I = 1, 6
         IF (MOD(I, 2) .EQ. 0) THEN
            IF (I .EQ. 4) GO TO 525
            N = N + 100
         ELSE IF (I .EQ. 5) THEN
            GO TO 530
  525    END IF
         N = N + 1
  530 END DO
      WRITE (*,'(2I4)') N, I
      DO I = 10, 1, -3
         DO
            N = N - 50
            IF (N .LT. 100) EXIT
         END DO
         IF (I .EQ. 7) CYCLE
         IF (I .EQ. 4) EXIT
         N = N + 200
      END DO
      WRITE (*,'(2I5)') N, I
      DO 540 I = 5, 4
  540 N = 0
      DO 550 X = 1.0, 0.0, -0.25
         IF (X - 0.5) 550, 545, 550
  545    WRITE (*,'(A)') 'half way'
  550 CONTINUE
      WRITE (*,'(2I5,F6.2)') N, I, X
      DO 590 K = 0, 3
         CALL PICK(K, *560, *570)
         WRITE (*,'(A)') 'plain'
         GO TO 590
  560    WRITE (*,'(A)') 'first'
         GO TO 590
  570    WRITE (*,'(A)') 'second'
  590 CONTINUE
      ASSIGN 999 TO BACK
      GO TO BACK
      WRITE (*,'(A)') 'not reached'
  999 END

      SUBROUTINE PICK(K, *, *)
      IF (K .EQ. 0) GO TO 10
      RETURN K
   10 END
