c     Direct access, with formats and without.
      program direct
      character*10 s
      integer v(3)
      open(8, file='d.bin', access='direct', recl=12)
      do 10 i = 5, 1, -2
   10 write(8,rec=i) i, i*i, i**3
      write(8,rec=2) 99
      do 20 i = 1, 5
         read(8,rec=i) v
   20 print *, v
      inquire(8, nextrec=n, recl=l)
      print *, n, l
      read(8,rec=9,iostat=k) v
      print *, k.gt.0
      write(8,rec=1,iostat=k) v, v
      print *, k.gt.0
      close(8, status='delete')
      open(8, file='d.txt', access='direct', form='formatted', recl=10)
      write(8,'(i4)',rec=1) 1, 2, 3
      write(8,100,rec=2) 'two', 2.5
  100 format(a, f5.1)
      inquire(8, nextrec=n)
      print *, n
      do 30 i = 3, 1, -1
         read(8,'(a)',rec=i) s
   30 print *, '[', s, ']'
      read(8,'(a3,f5.1/i4)',rec=2) s, x, i
      print *, x, i
      end
