#include "core/formats/jsontext.h"

namespace tilewright {

std::string jsonText(const nlohmann::ordered_json& object)
{
    const auto oneLine = [](const nlohmann::ordered_json& value) {
        return value.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
    };
    std::string text;
    for (const auto& [key, value] : object.items()) {
        text += (text.empty() ? "{\n " : ",\n ") + oneLine(key) + ": ";
        if (!value.is_array() || value.empty()) {
            text += oneLine(value);
            continue;
        }
        for (const auto& item : value)
            text += (&item == &value.front() ? "[\n  " : ",\n  ") + oneLine(item);
        text += "\n ]";
    }
    return text + "\n}\n";
}

} // namespace tilewright
