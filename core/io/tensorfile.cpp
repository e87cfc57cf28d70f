#include "core/io/tensorfile.h"

#include "core/error.h"
#include "core/io/files.h"
#include "core/text.h"

#include <QCryptographicHash>

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <bit>
#include <cmath>

namespace tilewright {
namespace {

static_assert(std::endian::native == std::endian::little, "safetensors files are little-endian");

constexpr size_t largestFile = size_t{2} << 30;
constexpr size_t lengthBytes = sizeof(std::uint64_t);
constexpr const char* metadataKey = "__metadata__";
constexpr const char* checksumKey = "checksum";

size_t elementSize(std::string_view type)
{
    return type == "U8" ? 1 : type == "F32" ? 4 : type == "F64" ? 8 : 0;
}

template <typename Value>
bool allFinite(std::string_view bytes)
{
    for (size_t offset = 0; offset < bytes.size(); offset += sizeof(Value)) {
        Value value = 0;
        std::memcpy(&value, &bytes[offset], sizeof value);
        if (!std::isfinite(value))
            return false;
    }
    return true;
}

} // namespace

TensorFile TensorFile::read(const std::filesystem::path& path)
{
    TensorFile file;
    file.m_fileName = displayName(path);
    try {
        file.parse(readBytes(path, largestFile));
    } catch (const nlohmann::json::exception&) {
        file.reportDamage("its header is not that of a safetensors file");
    }
    const auto stored = file.m_metadata.extract(checksumKey);
    if (stored && stored.mapped() != file.checksum())
        file.reportDamage("its contents do not match its checksum");
    return file;
}

void TensorFile::parse(std::string_view bytes)
{
    if (bytes.size() < lengthBytes)
        reportDamage("it is too short to be a safetensors file");
    std::uint64_t headerLength = 0;
    std::memcpy(&headerLength, bytes.data(), lengthBytes);
    bytes.remove_prefix(lengthBytes);
    if (headerLength > bytes.size())
        reportDamage("it is cut short, or is not a safetensors file");

    const auto header = nlohmann::json::parse(bytes.substr(0, headerLength));
    const std::string_view data = bytes.substr(headerLength);
    size_t usedBytes = 0;
    std::vector<std::array<size_t, 2>> extents;
    for (const auto& [name, entry] : header.get_ref<const nlohmann::json::object_t&>()) {
        if (name == metadataKey) {
            entry.get_to(m_metadata);
            continue;
        }
        Tensor tensor{entry.at("dtype").get<std::string>(), entry.at("shape").get<Shape>(), {}};
        const auto [begin, end] = entry.at("data_offsets").get<std::array<size_t, 2>>();
        if (begin > end || end > data.size())
            reportDamage(fmt::format("it is cut short inside tensor \"{}\"", name));
        // A double cannot overflow here, and is exact for every size under the file limit.
        auto expected = static_cast<double>(elementSize(tensor.type));
        if (expected == 0)
            reportDamage(fmt::format("tensor \"{}\" has the unsupported type {}", name, tensor.type));
        for (const std::int64_t side : tensor.shape)
            expected *= side < 0 ? NAN : static_cast<double>(side);
        usedBytes += end - begin;
        if (expected != static_cast<double>(end - begin) || usedBytes > data.size())
            reportDamage(fmt::format("the data of tensor \"{}\" does not fit its shape", name));
        tensor.bytes = data.substr(begin, end - begin);
        m_tensors[name] = std::move(tensor);
        extents.push_back({begin, end});
    }
    std::ranges::sort(extents);
    size_t reached = 0;
    for (const auto& [begin, end] : extents) {
        if (begin != reached)
            reportDamage(fmt::format("its tensors {} at byte {} of their data",
                                     begin < reached ? "overlap" : "leave a hole", std::min(begin, reached)));
        reached = end;
    }
    if (usedBytes != data.size())
        reportDamage("it has bytes that belong to no tensor");
}

void TensorFile::write(const std::filesystem::path& path) const
{
    nlohmann::json header;
    header[metadataKey] = m_metadata;
    header[metadataKey][checksumKey] = checksum();

    // Wider types go first, so that every tensor is aligned for readers that map the file.
    std::vector<const Tensor*> order;
    size_t offset = 0;
    for (const size_t width : {8, 4, 1}) {
        for (const auto& [name, tensor] : m_tensors) {
            if (elementSize(tensor.type) != width)
                continue;
            const size_t end = offset + tensor.bytes.size();
            header[name] = {{"dtype", tensor.type}, {"shape", tensor.shape}, {"data_offsets", {offset, end}}};
            order.push_back(&tensor);
            offset = end;
        }
    }
    std::string text = header.dump();
    text.resize((text.size() + lengthBytes - 1) / lengthBytes * lengthBytes, ' ');
    const auto length = std::bit_cast<std::array<char, lengthBytes>>(std::uint64_t{text.size()});

    AtomicFile file(path);
    file.write({length.data(), length.size()});
    file.write(text);
    for (const Tensor* tensor : order)
        file.write(tensor->bytes);
    file.commit();
}

const std::string& TensorFile::text(const std::string& key) const
{
    const auto found = m_metadata.find(key);
    if (found == m_metadata.end())
        throw InputError("{}: damaged, or not made by Tilewright: its metadata has no \"{}\"", m_fileName,
                         key);
    return found->second;
}

int TensorFile::integer(const std::string& key, int low, int high) const
{
    const auto value = parseNumber<int>(text(key));
    if (!value || *value < low || *value > high)
        reportDamage(fmt::format("its \"{}\" is not a number from {} to {}", key, low, high));
    return *value;
}

void TensorFile::reportDamage(std::string_view cause) const
{
    throw InputError("{}: damaged file: {}", m_fileName, singleLine(cause));
}

const std::string& TensorFile::checkedBytes(const std::string& name, std::string_view type,
                                            const Shape& shape) const
{
    const auto found = m_tensors.find(name);
    if (found == m_tensors.end())
        reportDamage(fmt::format("tensor \"{}\" is missing", name));
    const Tensor& tensor = found->second;
    const auto fits = [](std::int64_t side, std::int64_t wanted) {
        return wanted == anyLength || side == wanted;
    };
    if (tensor.type != type || !std::ranges::equal(tensor.shape, shape, fits)) {
        reportDamage(
            fmt::format("tensor \"{}\" is {} {}, not {} {}", name, tensor.type, tensor.shape, type, shape));
    }
    if ((type == "F32" && !allFinite<float>(tensor.bytes)) ||
        (type == "F64" && !allFinite<double>(tensor.bytes)))
        reportDamage(fmt::format("tensor \"{}\" holds a value that is not finite", name));
    return tensor.bytes;
}

std::string TensorFile::checksum() const
{
    QCryptographicHash hash(QCryptographicHash::Md5);
    const auto add = [&hash](const std::string& bytes) { hash.addData(QByteArrayView(bytes)); };
    for (const auto& [key, value] : m_metadata) {
        add(key);
        add(value);
    }
    for (const auto& [name, tensor] : m_tensors) {
        add(name);
        add(tensor.bytes);
    }
    return hash.result().toHex().toStdString();
}

} // namespace tilewright
