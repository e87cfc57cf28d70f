#include "core/io/yamlshape.h"

#include "core/error.h"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/mark.h>
#include <yaml-cpp/parser.h>

#include <map>
#include <sstream>
#include <vector>

namespace tilewright {
namespace {

constexpr size_t deepestNesting = 64;
constexpr size_t mostValues = 12'000'000;
/// Values plus the characters in them.
constexpr size_t mostFromAliases = 1'000'000;

class ShapeChecker : public YAML::EventHandler
{
public:
    explicit ShapeChecker(const std::string& fileName) : m_fileName(fileName) {}

    void OnDocumentStart(const YAML::Mark& mark) override
    {
        // At some stray characters the parser would start empty documents for ever.
        if (m_documents++ > 0 && mark.pos == m_documentStart)
            fail(mark, "not valid YAML: this character cannot stand here");
        m_documentStart = mark.pos;
    }
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override { finish(mark, {anchor}); }
    void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  const std::string& value) override
    {
        requireFirstDocument(mark);
        finish(mark, {anchor, 1 + value.size()});
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override
    {
        const auto named = m_anchored.find(anchor);
        if (named == m_anchored.end())
            fail(mark, "this alias stands inside the value that it names");
        m_fromAliases += named->second.weight;
        if (m_fromAliases > mostFromAliases)
            fail(mark, fmt::format("the aliases stand for more than the limit of {} values and characters",
                                   mostFromAliases));
        requireRoom(mark, named->second.depth);
        finish(mark, {YAML::NullAnchor, named->second.weight, named->second.depth});
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override
    {
        open(mark, anchor);
    }
    void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override
    {
        open(mark, anchor);
    }
    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override { close(); }

private:
    /// A value, with its aliases written out.
    struct Extent
    {
        YAML::anchor_t anchor = YAML::NullAnchor;
        size_t weight = 1;
        size_t depth = 0;
        YAML::Mark mark;
    };

    void open(const YAML::Mark& mark, YAML::anchor_t anchor)
    {
        requireFirstDocument(mark);
        requireRoom(mark, 1);
        m_open.push_back({anchor, 1, 1, mark});
    }

    void close()
    {
        const Extent closed = m_open.back();
        m_open.pop_back();
        finish(closed.mark, closed);
    }

    void finish(const YAML::Mark& mark, const Extent& value)
    {
        if (++m_values > mostValues)
            fail(mark, fmt::format("it holds more than the limit of {} values", mostValues));
        if (value.anchor != YAML::NullAnchor)
            m_anchored[value.anchor] = value;
        if (!m_open.empty()) {
            m_open.back().weight += value.weight;
            m_open.back().depth = std::max(m_open.back().depth, value.depth + 1);
        }
    }

    void requireRoom(const YAML::Mark& mark, size_t depth) const
    {
        if (m_open.size() + depth > deepestNesting)
            fail(mark, fmt::format("it is nested more than {} deep", deepestNesting));
    }

    void requireFirstDocument(const YAML::Mark& mark) const
    {
        if (m_documents > 1)
            fail(mark, "a second YAML document starts here");
    }

    [[noreturn]] void fail(const YAML::Mark& mark, const std::string& cause) const
    {
        throw InputError("{}: {}", place(m_fileName, mark.line + 1, mark.column + 1), cause);
    }

    const std::string& m_fileName;
    std::vector<Extent> m_open;
    std::map<YAML::anchor_t, Extent> m_anchored;
    size_t m_values = 0;
    size_t m_fromAliases = 0;
    int m_documents = 0;
    int m_documentStart = 0;
};

/// The scanner reads a run of opening brackets to its end before it reports the first, which takes long.
void refuseRunOfBrackets(const std::string& text, const std::string& fileName)
{
    constexpr int longestRun = 10'000;
    int run = 0;
    int line = 1;
    for (const char letter : text) {
        line += letter == '\n' ? 1 : 0;
        run = letter == '[' || letter == '{' ? run + 1 : letter == ' ' || letter == '\n' ? run : 0;
        if (run > longestRun)
            throw InputError("{}: it is nested more than {} deep", place(fileName, line, 1), deepestNesting);
    }
}

} // namespace

void checkYamlShape(const std::string& text, const std::string& fileName)
{
    refuseRunOfBrackets(text, fileName);
    std::istringstream stream(text);
    YAML::Parser parser(stream);
    ShapeChecker checker(fileName);
    while (parser.HandleNextDocument(checker)) {
    }
}

} // namespace tilewright
