#include "ui/document/generatorbox.h"

#include "ui/common/qttext.h"

namespace tilewright::ui {

GeneratorBox::GeneratorBox(const char* name, Document& document, ModelLibrary& library, QStringList extras)
    : m_document(document)
    , m_library(library)
    , m_extras(std::move(extras))
{
    setObjectName(name);
    setAccessibleName("Generator");
    setToolTip("What makes the levels");
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(16);
    reload();
    connect(this, &QComboBox::currentIndexChanged, this, &GeneratorBox::choiceChanged);
    connect(&library, &ModelLibrary::changed, this, &GeneratorBox::reload);
    connect(&document, &Document::projectReplaced, this, &GeneratorBox::reload);
}

std::optional<LibraryEntry> GeneratorBox::entry() const
{
    if (currentIndex() < 0 || extra() >= 0)
        return std::nullopt;
    LibraryEntry chosen = m_entries[currentIndex()];
    if (chosen.learnsFromExamples())
        chosen.examples = m_document.examples();
    return chosen;
}

void GeneratorBox::setExtras(QStringList extras)
{
    m_extras = std::move(extras);
    reload();
}

void GeneratorBox::choose(const std::filesystem::path& folder)
{
    chooseOf(folder, nullptr);
}

void GeneratorBox::chooseOf(const std::filesystem::path& folder, const Method* method)
{
    const auto found = std::ranges::find_if(m_entries, [&](const LibraryEntry& each) {
        return each.folder == folder && (method == nullptr || each.method == method);
    });
    setCurrentIndex(found == m_entries.end() ? 0 : static_cast<int>(found - m_entries.begin()));
}

void GeneratorBox::keepOnly(std::function<bool(const LibraryEntry&)> wanted)
{
    m_wanted = std::move(wanted);
    reload();
}

void GeneratorBox::usePlainTitles()
{
    m_naming = &LibraryEntry::plainTitle;
    reload();
}

void GeneratorBox::reload()
{
    const std::optional<LibraryEntry> before = entry();
    const int extraBefore = extra();
    bool kept = false;
    {
        const QSignalBlocker quiet(this);
        clear();
        m_entries = m_library.entries(m_document.game());
        if (m_wanted && std::ranges::any_of(m_entries, m_wanted))
            std::erase_if(m_entries, std::not_fn(m_wanted));
        for (const LibraryEntry& each : m_entries) {
            addItem((each.*m_naming)());
            setItemData(count() - 1, plainTip(qt(each.method->info().summary)), Qt::ToolTipRole);
        }
        addItems(m_extras);
        const auto same = std::ranges::find_if(m_entries, [&](const LibraryEntry& each) {
            return before && each.game == before->game && each.method == before->method &&
                   each.folder == before->folder;
        });
        kept = same != m_entries.end();
        if (extraBefore >= 0)
            chooseExtra(extraBefore);
        else
            setCurrentIndex(kept ? static_cast<int>(same - m_entries.begin()) : 0);
    }
    if (before && !kept)
        emit choiceChanged();
}

} // namespace tilewright::ui
