C     The product of each pair over its difference. One pair is equal.
      program ratios
      dimension a(10), b(10), c(10)
      data a /0, 1, 4, 6, 8, 10, 12, 14, 16, 18/,
     &     b /2, 1, 3, 5, 7, 9, 11, 13, 15, 17/
      do i = 1, 10
         gap = b(i) - a(i)
         c(i) = a(i) * b(i) / gap
         write (*,*) 'a(i) =', a(i), ' b(i) =', b(i), ' c(i) =', c(i)
      enddo
      stop
      end
