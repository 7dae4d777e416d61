! gfortran src/FastEnvelope.Native/fastenvelope.f90 examples/native/mudmat.f90 -Jartifacts \
!   -Lartifacts/native -lfastenvelope -Wl,-rpath,artifacts/native
program mudmat
  use, intrinsic :: iso_c_binding
  use fastenvelope
  implicit none
  type(c_ptr) :: envelope
  type(fe_capacity) :: capacity(1)
  type(fe_yield_value) :: yield(1)
  type(fe_plastic_step) :: step(1)
  type(fe_load) :: points(100)
  type(fe_velocity) :: normals(100)
  integer(c_int32_t) :: triangles(3, 200)
  integer(c_int64_t) :: found
  integer(c_int64_t), parameter :: one = 1

  call check(fe_open('{"type": "strip-clay", "width": 10, "soil": {"su0": 5}}' // c_null_char, 1, envelope))
  call check(fe_capacities(envelope, one, [fe_load(1, 0, 0)], 0 * one, capacities=capacity))
  print '(a, f0.4, a, i0)', 'capacity ', capacity(1)%factor, ' of kind ', capacity(1)%kind

  call check(fe_sweep(envelope, 'width' // c_null_char, one, [20d0], [fe_load(1, 0, 0)], 0 * one, capacities=capacity))
  if (capacity(1)%status == fe_status_ok) print '(a, f0.4)', 'twice as wide ', capacity(1)%factor
  call check(fe_surface(envelope, 100 * one, points, normals, triangles, found))
  print '(i0, a)', found, ' triangles'

  call check(fe_yield_values(envelope, one, [fe_load(20, 80, 0)], values=yield))
  call check(fe_returns(envelope, one, [fe_load(20, 80, 0)], one, [fe_stiffness(2d4, 1d4, 4d5)], steps=step))
  print '(a, f6.4, a, f0.4, a, f6.4)', 'yield ', yield(1)%value, ', H ', step(1)%load%h, ', slip ', step(1)%increment%u

  call check(fe_close(envelope))
  if (fe_close(envelope) /= fe_ok) print '(a)', fe_message()

contains

  subroutine check(code)
    integer(c_int), intent(in) :: code
    if (code /= fe_ok) error stop fe_message()
  end subroutine
end program
