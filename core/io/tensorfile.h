#pragma once

#include <cstdint>
#include <cstring>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace tilewright {

/// The contents of a safetensors file: named arrays and text metadata. Loading one never runs code.
class TensorFile
{
public:
    using Shape = std::vector<std::int64_t>;
    /// In an expected shape, a side that may have any length.
    static constexpr std::int64_t anyLength = -1;

    /// Throws InputError if the file is damaged.
    static TensorFile read(const std::filesystem::path& path);
    /// Writes atomically, with a checksum that read() verifies.
    void write(const std::filesystem::path& path) const;

    void setText(const std::string& key, std::string value) { m_metadata[key] = std::move(value); }
    bool hasText(const std::string& key) const { return m_metadata.contains(key); }
    /// Throws InputError if the key is missing.
    const std::string& text(const std::string& key) const;
    /// Throws InputError unless the value is a whole number within the bounds.
    int integer(const std::string& key, int low, int high) const;

    template <typename Value>
    void set(const std::string& name, Shape shape, std::span<const Value> values)
    {
        const auto* bytes = reinterpret_cast<const char*>(values.data());
        m_tensors[name] = {typeName<Value>(), std::move(shape), {bytes, bytes + values.size_bytes()}};
    }

    /// Throws InputError if the tensor is missing, has another type or shape, or is not finite.
    template <typename Value>
    std::vector<Value> get(const std::string& name, const Shape& shape) const
    {
        const std::string& bytes = checkedBytes(name, typeName<Value>(), shape);
        std::vector<Value> values(bytes.size() / sizeof(Value));
        if (!values.empty())
            std::memcpy(values.data(), bytes.data(), bytes.size());
        return values;
    }

    bool contains(const std::string& name) const { return m_tensors.contains(name); }
    const std::string& fileName() const { return m_fileName; }

    /// Throws an InputError that names this file as damaged.
    [[noreturn]] void reportDamage(std::string_view cause) const;

private:
    struct Tensor
    {
        std::string type;
        Shape shape;
        std::string bytes;
    };

    template <typename Value>
    static const char* typeName()
    {
        static_assert(std::is_floating_point_v<Value> || std::is_same_v<Value, std::uint8_t>);
        return sizeof(Value) == 1 ? "U8" : sizeof(Value) == 4 ? "F32" : "F64";
    }

    void parse(std::string_view bytes);
    const std::string& checkedBytes(const std::string& name, std::string_view type, const Shape& shape) const;
    std::string checksum() const;

    std::string m_fileName;
    std::map<std::string, std::string> m_metadata;
    std::map<std::string, Tensor> m_tensors;
};

} // namespace tilewright
