#include "games/puzzlescript/language/readers.h"

#include <fmt/format.h>

#include <algorithm>

namespace tilewright::puzzlescript {
namespace {

constexpr std::string_view soundEvents =
    "cancel closemessage endgame endlevel restart showmessage startgame startlevel titlescreen undo";

bool isEvent(const Word& word)
{
    return isSoundEffect(word.text) || isOneOf(word.text, soundEvents);
}

/// How many words say when a sound is played.
size_t triggerLength(const std::vector<Word>& words, const Compilation& compilation)
{
    if (isEvent(words[0]))
        return 1;
    const Reporter& reporter = compilation.reporter;
    if (compilation.vocabulary[words[0]].kind == Meaning::Kind::Aggregate)
        reporter.fail(words[0], "an aggregate cannot have a sound");
    if (words.size() == 1 || !isOneOf(words[1].text, "action cantmove create destroy move"))
        reporter.fail(words[words.size() > 1 ? 1 : 0], "expected move, cantmove, action, create or destroy");
    size_t length = 2;
    while (words[1].text.ends_with("move") && length < words.size() &&
           isOneOf(words[length].text, "up down left right horizontal vertical orthogonal"))
        ++length;
    return length;
}

} // namespace

bool isSoundEffect(std::string_view word)
{
    return word.starts_with("sfx") && isOneOf(word.substr(3), "0 1 2 3 4 5 6 7 8 9 10");
}

/// Sounds are checked, but never played.
void readSounds(const SectionText& section, const Compilation& compilation)
{
    const Reporter& reporter = compilation.reporter;
    for (const Line& line : section.lines) {
        const std::vector<Word> words = line.words();
        if (words.empty())
            continue;
        if (words.size() == 1 &&
            (isEvent(words[0]) || std::ispunct(static_cast<unsigned char>(words[0].text[0])) != 0 ||
             compilation.vocabulary.find(words[0].text))) {
            reporter.warn(words.front(), "this is no sound, and is ignored");
            continue;
        }
        const size_t seed = triggerLength(words, compilation);
        if (seed == words.size() || words[seed].text.find_first_not_of("0123456789") != std::string::npos)
            reporter.fail(words[std::min(seed, words.size() - 1)],
                          "a sound ends with a number, such as 36772507");
        if (seed + 1 < words.size())
            reporter.fail(words[seed + 1], "nothing may follow the number of a sound");
    }
}

} // namespace tilewright::puzzlescript
