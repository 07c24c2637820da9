#include "client/render/kernel/kernel.h"

const char *const kernel_names[] = {"auto", "portable", "avx2", "avx512", NULL};

const Kernel *kernel_choose(KernelChoice choice)
{
    bool takes_any = choice == KERNEL_AUTO;
#ifdef __x86_64__
    // The first processors with AVX-512 slow down to run it. They are the ones without VBMI2.
    bool suits = choice == KERNEL_AVX512 || (takes_any && __builtin_cpu_supports("avx512vbmi2"));
    if (suits && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
        return &kernel_avx512;
    if ((choice == KERNEL_AVX2 || takes_any) && __builtin_cpu_supports("avx2"))
        return &kernel_avx2;
#endif
    return choice == KERNEL_PORTABLE || takes_any ? &kernel_portable : NULL;
}
