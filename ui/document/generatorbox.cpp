#include "ui/document/generatorbox.h"

namespace tilewright::ui {

GeneratorBox::GeneratorBox(const char* name, Document& document, ModelLibrary& library, QStringList extras)
    : m_document(document)
    , m_library(library)
    , m_extras(std::move(extras))
{
    setObjectName(name);
    setAccessibleName("Generator");
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(16);
    reload();
    connect(this, &QComboBox::currentIndexChanged, this, &GeneratorBox::choiceChanged);
    connect(&library, &ModelLibrary::changed, this, &GeneratorBox::reload);
    connect(&document, &Document::projectReplaced, this, &GeneratorBox::reload);
}

std::optional<LibraryEntry> GeneratorBox::entry() const
{
    return currentIndex() >= 0 && extra() < 0 ? std::optional(m_entries[currentIndex()]) : std::nullopt;
}

void GeneratorBox::choose(const std::filesystem::path& folder)
{
    const auto found = std::ranges::find(m_entries, folder, &LibraryEntry::folder);
    setCurrentIndex(found == m_entries.end() ? 0 : static_cast<int>(found - m_entries.begin()));
}

void GeneratorBox::reload()
{
    const std::optional<LibraryEntry> before = entry();
    const int extraBefore = extra();
    {
        const QSignalBlocker quiet(this);
        clear();
        m_entries = m_library.entries(m_document.game());
        for (const LibraryEntry& each : m_entries)
            addItem(each.title());
        addItems(m_extras);
        if (extraBefore >= 0)
            chooseExtra(extraBefore);
        else
            choose(before ? before->folder : "");
    }
    if (before && (before->folder != entry()->folder || before->game != entry()->game))
        emit choiceChanged();
}

} // namespace tilewright::ui
