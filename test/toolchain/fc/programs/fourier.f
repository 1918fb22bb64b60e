C     A radix-2 transform of two tones, and back.
      program fourier
      implicit none
      integer n, k
      parameter (n = 64)
      complex x(0:n-1), y(0:n-1)
      real pi, worst
      pi = 4 * atan(1.0)
      do k = 0, n - 1
         x(k) = cmplx(cos(2*pi*3*k/n) + 0.5 * sin(2*pi*10*k/n), 0.25)
         y(k) = x(k)
      end do
      call fft(y, n, -1)
      do k = 0, n - 1
         if (abs(y(k)) .gt. 0.01) print '(i3, 2f9.3)', k, abs(y(k)),
     &      abs(aimag(y(k)))
      end do
      call fft(y, n, 1)
      worst = 0
      do k = 0, n - 1
         worst = max(worst, cabs(y(k) / n - x(k)))
      end do
      print *, 'restored: ', worst .lt. 1e-5
      end

      subroutine fft(a, n, isign)
      complex a(n), t, w, turn
      j = 1
      do i = 1, n
         if (j .gt. i) then
            t = a(j)
            a(j) = a(i)
            a(i) = t
         end if
         m = n / 2
         do while (m .ge. 1 .and. j .gt. m)
            j = j - m
            m = m / 2
         end do
         j = j + m
      end do
      l = 1
      do while (l .lt. n)
         turn = cexp(cmplx(0.0, isign * 3.14159265 / l))
         w = 1
         do m = 1, l
            do i = m, n, 2 * l
               t = w * a(i+l)
               a(i+l) = a(i) - t
               a(i) = a(i) + t
            end do
            w = w * turn
         end do
         l = 2 * l
      end do
      end
