#include "core/formats/jsontext.h"

namespace tilewright {

std::string jsonText(const nlohmann::ordered_json& object)
{
    using Json = nlohmann::ordered_json;
    const auto oneLine = [](const Json& value) {
        return value.dump(-1, ' ', false, Json::error_handler_t::replace);
    };
    std::string text;
    for (const auto& [key, value] : object.items()) {
        text += (text.empty() ? "{\n " : ",\n ") + oneLine(key) + ": ";
        if (!value.is_array() || value.empty()) {
            text += oneLine(value);
            continue;
        }
        for (const Json& item : value)
            text += (&item == &value.front() ? "[\n  " : ",\n  ") + oneLine(item);
        text += "\n ]";
    }
    return text + "\n}\n";
}

} // namespace tilewright
