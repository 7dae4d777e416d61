// What translated PTX sees of the mock card. Every register is 64 bits, and a narrower value is zero-extended.
#include <stddef.h>
#include <stdint.h>

typedef uint64_t u64;
typedef uint32_t u32;
typedef int64_t s64;
typedef int32_t s32;
typedef double f64;
typedef float f32;

// An address carries its space in its top byte, so that one used in the wrong space is caught.
enum space { SPACE_global, SPACE_local, SPACE_shared, SPACE_param };

typedef struct {
    u32 tid, ntid, ctaid, nctaid;
} Thread;

typedef struct {
    void (*run)(const Thread *thread, const char *parameters);
    size_t parameter_bytes;
    int cooperates;
} Kernel;

_Noreturn void fault(const char *what);
void *on_device(u64 address, size_t size);
void barrier(void);
void run_grid(const Kernel *kernel, const char *parameters, u32 groups, u32 group_size);

static inline f64 as_f64(u64 bits) { return (union { u64 bits; f64 value; }){.bits = bits}.value; }
static inline u64 bits_of(f64 value) { return (union { u64 bits; f64 value; }){.value = value}.bits; }
static inline f32 as_f32(u64 bits) { return (union { u32 bits; f32 value; }){.bits = (u32)bits}.value; }
static inline u64 bits_of_single(f32 value) { return (union { u32 bits; f32 value; }){.value = value}.bits; }
static inline u64 address_in(enum space space, const void *place) { return (u64)space << 56 | (u64)place; }

static inline void *at(enum space space, u64 address, size_t size) {
    if (address >> 56 != space || address % size != 0) fault("an address is misaligned or in the wrong space");
    return space == SPACE_global ? on_device(address, size) : (void *)(address << 8 >> 8);
}

// A conversion saturates. NaN gives the least integer.
static inline s32 to_s32(f64 x) { return x >= 0x1p31 ? INT32_MAX : x >= -0x1p31 ? (s32)x : INT32_MIN; }
static inline s64 to_s64(f64 x) { return x >= 0x1p63 ? INT64_MAX : x >= -0x1p63 ? (s64)x : INT64_MIN; }
