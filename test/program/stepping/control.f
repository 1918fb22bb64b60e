C     Loops, branches and jumps.
      program control
      integer i, j, k, n, total
      total = 0
      do 10 i = 1, 3
         total = total + i
   10 continue
      do 20 i = 1, 2
         do 20 j = 1, 2
            total = total + i * j
   20 continue
      do 30 i = 1, 2
   30 total = total - 1
      do i = 5, 1
         total = 0
      end do
      do i = 6, 1, -2
         if (i .eq. 4) then
            total = total + 1
         else if (i .eq. 2) then
            total = total + 2
         else
            total = total + 3
         end if
      end do
      n = 0
      do while (n .lt. 2)
         n = n + 1
      end do
   40 n = n + 1
      if (n .lt. 4) goto 40
      if (n .eq. 4) total = total + 1
      k = 0
   50 k = k + 1
      goto (60, 70, 80), k
   60 total = total + 1
      goto 50
   70 total = total + 2
      goto 50
   80 if (total - 5) 90, 90, 100
   90 total = 0
  100 total = total + 1
      print *, total
      end
