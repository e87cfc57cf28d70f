#include "generators/gflownet/cpu/dispatch.h"

#include "core/error.h"
#include "core/text.h"

#include <QByteArray>

namespace tilewright::gflownet {

std::vector<const Kernels*> supportedKernels()
{
    std::vector<const Kernels*> kernels{&baselineKernels};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        kernels.push_back(&avx2Kernels);
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
            kernels.push_back(&avx512Kernels);
    }
#endif
    return kernels;
}

const Kernels& bestKernels()
{
    const std::string wanted = qgetenv("TILEWRIGHT_ISA").toStdString();
    if (wanted.empty())
        return *supportedKernels().back();
    std::vector<std::string> names;
    for (const Kernels* kernels : supportedKernels()) {
        if (kernels->name == wanted)
            return *kernels;
        names.emplace_back(kernels->name);
    }
    throw InputError("TILEWRIGHT_ISA: on this processor, {}", unknownName("instruction set", wanted, names));
}

} // namespace tilewright::gflownet
