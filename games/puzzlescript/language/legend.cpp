#include "games/puzzlescript/language/readers.h"

#include <fmt/format.h>

#include <utility>

namespace tilewright::puzzlescript {
namespace {

Meaning::Kind kindOfEntry(const std::vector<Word>& words, const Reporter& reporter)
{
    for (size_t i = 3; i < words.size(); i += 2) {
        if (!isOneOf(words[i].text, "and or"))
            reporter.fail(words[i],
                          fmt::format(R"(expected "and" or "or", but found "{}")", words[i].spelling));
        if (words[i].text != words[3].text)
            reporter.fail(words[i], R"(one entry cannot have both "and" and "or")");
        if (i + 1 == words.size())
            reporter.fail(words[i], fmt::format("a name must follow \"{}\"", words[i].spelling));
    }
    return words[3].text == "and" ? Meaning::Kind::Aggregate : Meaning::Kind::Property;
}

void readEntry(const std::vector<Word>& words, Vocabulary& vocabulary, const Reporter& reporter)
{
    const Word& name = words.front();
    if (words.size() < 3 || words[1].text != "=")
        reporter.fail(name, R"(an entry of the legend reads "A = B", "A = B or C" or "A = B and C")");
    const auto meaningOf = [&](const Word& word) -> const Meaning& {
        if (word.text == name.text && !vocabulary.find(word.text))
            reporter.fail(word, fmt::format("{} cannot be defined by itself", name.spelling));
        return vocabulary[word];
    };
    if (words.size() == 3) {
        const Meaning& same = meaningOf(words[2]);
        if (same.kind == Meaning::Kind::Object)
            vocabulary.addSynonym(name, same);
        else
            vocabulary.define({same.kind, name, same.members});
        return;
    }

    Meaning defined{kindOfEntry(words, reporter), name};
    std::array<bool, mostObjects + 1> isMember{};
    for (size_t i = 2; i < words.size(); i += 2) {
        const Meaning& part = meaningOf(words[i]);
        if (part.kind != Meaning::Kind::Object && part.kind != defined.kind) {
            reporter.fail(words[i],
                          fmt::format(R"({} is defined with "{}", so it cannot be joined with "{}")",
                                      words[i].spelling, words[3].text == "and" ? "or" : "and",
                                      words[3].text));
        }
        for (const ObjectId member : part.members) {
            if (!std::exchange(isMember[member], true))
                defined.members.push_back(member);
        }
    }
    vocabulary.define(std::move(defined));
}

} // namespace

void readLegend(const SectionText& section, Compilation& compilation)
{
    compilation.program.legendEnd = section.headingEnd;
    for (const Line& line : section.lines) {
        if (const std::vector<Word> words = line.words({"="}); !words.empty()) {
            readEntry(words, compilation.vocabulary, compilation.reporter);
            compilation.program.legendEnd = line.number;
        }
    }
}

} // namespace tilewright::puzzlescript
