c     NAMELIST, out and in.
      program names
      integer*2 h
      double precision d(3)
      character*6 s(3), text*60
      logical p(3), t
      complex c(3)
      dimension m(0:1,2), x(4), many(13), five(5)
      namelist /all/ h, d, s, p, c /few/ n, y
      namelist /all/ m, x, t /long/ many, five
      data h,d,s/-1, 2*1d100, -3, 'a', 'a', 'b"c'/, n,y/0,0/
      data p,c,t/2*.true., .false., 2*(1,2), (1e20,3), .false./
      data m,x/-5,-5,1,2, 1e20,1e20,0,-1e-5/
      data many/1,2,3,4,5,6,7,8,9,10,11,12,13/, five/1,2,3,4,5/
      write(*,long)
      write(*,all)
      read(5,nml=all)
      write(6,nml=all)
      read(5,few)
      print few
      text = '&few n=9 y=-1 /'
      read(text,few)
      print *, n, y
      open(1, status='scratch')
      write(1,all)
      h = 0
      s(3) = ' '
      rewind 1
      read(1,all)
      print *, h, s(3)
      read(5,few,iostat=k)
      print *, k.gt.0
      read(5,few,end=10)
      print *, 'not reached'
   10 end
