! The same as spatial.c. It is built as mudmat.f90 is, and takes the name of a saved envelope.
program spatial
  use, intrinsic :: iso_c_binding
  use fastenvelope
  implicit none
  type(c_ptr) :: mudmat
  type(fe_spatial_load) :: trial = fe_spatial_load(650, 400, 150, -200, 900, 300), centre
  type(fe_bracket) :: bracket(1)
  type(fe_spatial_stiffness) :: elastic
  type(fe_spatial_value) :: yield
  type(fe_spatial_step) :: step
  type(fe_spatial_dissipation) :: work
  real(c_double) :: upper(1)
  character(4096) :: path
  character(:), allocatable :: saved
  integer :: unit, length, axis

  call get_command_argument(1, path)
  open (newunit=unit, file=path, access='stream', status='old', action='read')
  inquire (unit, size=length)
  allocate (character(length) :: saved)
  read (unit) saved
  call check(fe_open_spatial(saved // c_null_char, 1, mudmat))

  call check(fe_spatial_bounds(mudmat, 1_c_int64_t, [trial], 0_c_int64_t, bounds=bracket))
  call check(fe_spatial_factors(mudmat, 1_c_int64_t, [trial], upper))
  print '(3(a, f16.6))', 'factor', bracket(1)%lower, ' to', bracket(1)%upper, ', or quickly', upper(1)

  do axis = 1, 6
    elastic%k(axis, axis) = merge(2d4, 4d5, axis <= 3)
  end do
  call check(fe_spatial_centre(mudmat, fe_inner, centre))
  call check(fe_spatial_yield_value(mudmat, fe_inner, trial, yield))
  call check(fe_spatial_return(mudmat, fe_inner, trial, elastic, step))
  call check(fe_spatial_dissipation_of(mudmat, fe_inner, step%increment, work))
  print '(6(a, f16.6))', 'yield', yield%value, ' about', centre%v, ', Hx', step%load%hx, ', slip', step%increment%ux, &
    ', tangent', step%tangent%k(1, 5), ', work', work%rate

  call check(fe_close(mudmat))

contains

  subroutine check(code)
    integer(c_int), intent(in) :: code
    if (code /= fe_ok) error stop fe_message()
  end subroutine
end program
