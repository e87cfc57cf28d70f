#pragma once

#include "generators/neural/torch/torchkit.h"

#include <atomic>

namespace tilewright::gflownet {

/// The only way between the host and a policy's device, so that the transfers can be counted. It copies even
/// when the device is the CPU.
class DeviceLink
{
public:
    explicit DeviceLink(at::Device device) : m_device(device) {}

    bool isCuda() const { return m_device.is_cuda(); }
    std::int64_t transfers() const { return m_transfers; }

    template <typename Value>
    at::Tensor upload(std::span<const Value> values) const
    {
        ++m_transfers;
        const at::Tensor staged = at::empty({std::ssize(values)}, c10::CppTypeToScalarType<Value>::value);
        std::ranges::copy(values, staged.data_ptr<Value>());
        return staged.to(m_device);
    }

    /// Several arrays in one transfer.
    template <typename Value>
    std::vector<at::Tensor> uploadAll(std::initializer_list<std::span<const Value>> arrays) const
    {
        std::vector<Value> joined;
        std::vector<std::int64_t> lengths;
        for (const std::span<const Value> array : arrays) {
            joined.insert(joined.end(), array.begin(), array.end());
            lengths.push_back(std::ssize(array));
        }
        return upload<Value>(joined).split_with_sizes(lengths);
    }

    template <typename Value>
    std::vector<Value> download(const at::Tensor& tensor) const
    {
        ++m_transfers;
        const at::Tensor plain =
            tensor.detach().to(at::kCPU, c10::CppTypeToScalarType<Value>::value).contiguous();
        return {plain.data_ptr<Value>(), plain.data_ptr<Value>() + plain.numel()};
    }

private:
    at::Device m_device;
    mutable std::atomic<std::int64_t> m_transfers = 0;
};

} // namespace tilewright::gflownet
