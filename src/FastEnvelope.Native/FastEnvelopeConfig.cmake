# For find_package(FastEnvelope). The library, its header and this file lie in one folder, which can be moved.
if(NOT TARGET FastEnvelope::fastenvelope)
  add_library(FastEnvelope::fastenvelope SHARED IMPORTED)
  set_target_properties(FastEnvelope::fastenvelope PROPERTIES
    IMPORTED_LOCATION "${CMAKE_CURRENT_LIST_DIR}/libfastenvelope.so.0"
    IMPORTED_SONAME libfastenvelope.so.0
    INTERFACE_INCLUDE_DIRECTORIES "${CMAKE_CURRENT_LIST_DIR}")
endif()

# A Fortran project compiles this with its own sources, since compiled modules do not carry between compilers.
set(FastEnvelope_FORTRAN_MODULE "${CMAKE_CURRENT_LIST_DIR}/fastenvelope.f90")
