// The built-ins that a driver's library would supply, inlined as it would inline them, so that registers can be counted.
#pragma OPENCL EXTENSION cl_khr_fp64 : enable
#define INFINITY __builtin_inff()
#define BUILT_IN static inline __attribute__((overloadable, always_inline))

typedef unsigned uint;
typedef unsigned long ulong;
#define as_double(x) __builtin_astype((x), double)
#define as_int(x) __builtin_astype((x), int)
#define as_uint(x) __builtin_astype((x), uint)
#define as_long(x) __builtin_astype((x), long)
#define as_ulong(x) __builtin_astype((x), ulong)

BUILT_IN int get_local_id(int axis) { return axis == 0 ? __builtin_amdgcn_workitem_id_x() : 0; }
BUILT_IN int get_group_id(int axis) { return __builtin_amdgcn_workgroup_id_x(); }
BUILT_IN int get_local_size(int axis) { return __builtin_amdgcn_workgroup_size_x(); }
BUILT_IN int get_num_groups(int axis) { return __builtin_amdgcn_grid_size_x() / get_local_size(0); }
BUILT_IN int get_global_id(int axis) { return get_group_id(0) * get_local_size(0) + get_local_id(0); }
BUILT_IN double sqrt(double x) { return __builtin_sqrt(x); }
BUILT_IN double fabs(double x) { return __builtin_fabs(x); }
BUILT_IN float sqrt(float x) { return __builtin_sqrtf(x); }
BUILT_IN float fabs(float x) { return __builtin_fabsf(x); }
BUILT_IN double floor(double x) { return __builtin_floor(x); }
BUILT_IN int min(int a, int b) { return a < b ? a : b; }
BUILT_IN int max(int a, int b) { return a > b ? a : b; }

#define CLK_LOCAL_MEM_FENCE 1
#define CLK_GLOBAL_MEM_FENCE 2
BUILT_IN void work_group_barrier(int fences) { __builtin_amdgcn_s_barrier(); }
