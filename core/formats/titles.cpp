#include "core/formats/titles.h"

#include "core/analysis.h"
#include "core/text.h"

namespace tilewright {

std::string withoutVerdict(const std::string& title)
{
    const std::vector<std::string_view> words = split(title, ' ');
    for (const Verdict verdict : {Verdict::Playable, Verdict::Unplayable, Verdict::Unknown}) {
        if (words.size() > 1 && parseNumber<int>(words[0]) &&
            words[1] == std::string(toString(verdict)) + ":")
            return std::string(words[0]);
    }
    return title;
}

} // namespace tilewright
