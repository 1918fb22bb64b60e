# 1 "io-dollar.F"
c     A $ keeps the line open through slashes and reversion.
# 3 "io-dollar.F"
      write (*,'(i3,$)') 1, 2, 3
      write (*,'(a)') '|'
      write (*,'($,i3/i3)') 1, 2
      write (*,'(a)') '|'
      write (*,'(i3/i3,$)') 1, 2, 3, 4
      write (*,'(a)') '|'
      write (*,'(i3,2x,$)') 1, 2
      write (*,'(a)') '|'
      write (*,'(a,2x,$)') 'n:'
      write (*,'(a,2x)',advance='no') 'm:'
      write (*,'(a)') '|'
      write (*,'(i3)',advance='no') 1, 2
      write (*,'(a)') '|'
      end
