! Checks, sizes and cuts from Fortran, so that the module's layouts are held to the library's.
program design
  use, intrinsic :: iso_c_binding
  use fastenvelope
  implicit none
  character(*), parameter :: footing = '{"type": "green-footing", "area": 2, "su": 3}'//c_null_char
  character(len=5, kind=c_char), target :: field = 'area'//c_null_char
  real(c_double), parameter :: nc = 2 + acos(-1d0)
  integer(c_int64_t), parameter :: two = 2
  type(fe_design_basis) :: basis
  type(fe_design_case) :: cases(2)
  type(fe_case_check) :: results(2)
  type(fe_design_check) :: found
  type(fe_description) :: description
  type(fe_load) :: points(40)
  type(fe_velocity) :: normals(40)
  type(c_ptr) :: strip

  basis%factors%bearing = 2
  cases(1)%load%v = nc
  cases(2)%load%v = 2*nc
  cases(2)%factors%bearing = 4
  if (fe_check(footing, 1, basis, two, cases, results, found) /= 0) error stop 'check'
  print '(2f7.4, 3i2)', results%bearing, results%verdict, found%governing

  if (fe_size(footing, 1, fe_size_range(c_loc(field), step=0.25d0), basis, two, cases, results, found) /= 0) error stop 'size'
  print '(f5.2, i2)', found%size, found%verdict

  if (fe_open_any('{"type": "strip-clay", "width": 2, "soil": {"su0": 3}}'//c_null_char, 1, strip) /= 0) error stop 'open'
  if (fe_describe(strip, description) /= 0) error stop 'describe'
  if (fe_section(strip, 2, 0d0, 20*two, points, normals) /= 0) error stop 'section'
  print '(i2, f7.4)', description%components, maxval(points%h)
end program
