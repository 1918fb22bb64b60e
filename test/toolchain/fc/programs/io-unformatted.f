c     Unformatted records, in a scratch file and a named one.
      program unform
      double precision a(1500), b(1500)
      complex c
      character*7 s
      logical p
      do 10 i = 1, 1500
   10 a(i) = 1d0/i
      open(1, status='scratch', form='unformatted')
      write(1) 3, (a(i), i=1,3)
      write(1) a
      write(1)
      write(1) (1.,2.), 'seven..', .true.
      rewind 1
      read(1) n, (b(i), i=1,n)
      print *, n, b(n)
      read(1) b
      print *, b(1500)
      read(1)
      read(1) c, s, p
      print *, c, s, p
      read(1,iostat=k) n
      print *, k
      do 20 i = 1, 4
   20 backspace 1
      read(1) b(2)
      print *, b(2)
      read(1,iostat=k) n
      print *, k
      close(1)
      write(2) 5, 6
      close(2)
      open(2, file='fort.2', access='direct', recl=4)
      do 30 i = 1, 4
         read(2,rec=i) n
   30 print *, n
      end
