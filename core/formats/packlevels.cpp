#include "core/formats/packlevels.h"

#include "core/text.h"

namespace tilewright {

LevelEntry& PackLevels::add(std::span<const TextRow> rows)
{
    requireRoomForLevel(m_entries.size(), m_fileName, rows.front().line);
    LevelEntry entry{.line = rows.front().line};
    try {
        entry.level = levelFromRows(m_game, rows, m_fileName);
    } catch (const OversizeLevel& error) {
        m_skipped[m_entries.size()] = error.what();
    }
    return m_entries.emplace_back(std::move(entry));
}

std::vector<LevelEntry> PackLevels::finish()
{
    if (m_entries.empty())
        return {};
    if (m_skipped.size() == m_entries.size())
        throw InputError("{}", m_skipped.begin()->second);
    std::vector<std::string> leftOut = std::move(m_entries.front().leftOut);
    for (const auto& [index, cause] : m_skipped)
        leftOut.push_back(skippedLevel(m_entries[index].title, cause));
    std::string preface = std::move(m_entries.front().preface);
    std::erase_if(m_entries, [](const LevelEntry& entry) { return entry.level.empty(); });
    if (!m_entries.empty()) {
        m_entries.front().preface = std::move(preface);
        m_entries.front().leftOut = std::move(leftOut);
    }
    return std::move(m_entries);
}

std::string skippedLevel(std::string_view title, std::string_view cause)
{
    return singleLine(fmt::format("{}, which was skipped: {}",
                                  title.empty() ? "a level" : fmt::format("the level \"{}\"", title), cause));
}

} // namespace tilewright
