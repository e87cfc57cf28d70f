#pragma once

#include <new>
#include <vector>

namespace tilewright::gflownet {

/// Starts a vector on a cache line. A 64-byte load that straddles two lines costs double.
template <typename Value>
struct CacheLineAllocator
{
    using value_type = Value;
    static constexpr std::align_val_t alignment{64};

    Value* allocate(std::size_t count)
    {
        return static_cast<Value*>(::operator new(count * sizeof(Value), alignment));
    }
    void deallocate(Value* values, std::size_t /*count*/) { ::operator delete(values, alignment); }
    friend bool operator==(CacheLineAllocator, CacheLineAllocator) { return true; }
};

using Floats = std::vector<float, CacheLineAllocator<float>>;

} // namespace tilewright::gflownet
