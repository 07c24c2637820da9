#include "client/render/kernel/kernel.h"

const char *const kernel_names[] = {"auto", "portable", "avx2", NULL};

const Kernel *kernel_choose(KernelChoice choice)
{
#ifdef __x86_64__
    if (choice != KERNEL_PORTABLE && __builtin_cpu_supports("avx2"))
        return &kernel_avx2;
#endif
    return choice == KERNEL_AVX2 ? NULL : &kernel_portable;
}
