#include "ui/training/corpusdialog.h"

#include "core/text.h"
#include "research/evaluation/roommeasures.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/training/segmentlist.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QListView>
#include <QPushButton>
#include <QScreen>

namespace tilewright::ui {

CorpusDialog::CorpusDialog(const RoomGame& game, CorpusOptions options, QWidget* parent)
    : QDialog(parent)
    , m_game(game)
    , m_options(std::move(options))
    , m_segments(new SegmentList(game, m_options.corrections, this))
    , m_view(new QListView)
    , m_folders(makeParagraph("", "corpusFolders"))
    , m_summary(makeParagraph("", "corpusSummary"))
    , m_source(makeParagraph("muted", "segmentSource"))
    , m_plain(new QCheckBox("Plain cut"))
    , m_skip(new QCheckBox("Leave out"))
    , m_buttons(makeDialogButtons(this, "Use This Corpus"))
{
    setWindowTitle("Import a Corpus");
    resize(QSize(1060, 720).boundedTo(screen()->availableSize() - QSize(60, 60)));
    buildLayout();
    connect(m_plain, &QCheckBox::clicked, this, &CorpusDialog::load);
    connect(m_skip, &QCheckBox::clicked, this, &CorpusDialog::correctChosen);
    connect(m_view->selectionModel(), &QItemSelectionModel::currentChanged, this, &CorpusDialog::showChosen);
    connect(&m_background, &BackgroundTask::failed, this, [this](const QString& message) {
        m_summary->setText(QString(message).replace(" with --corpus", ""));
        setRole(m_summary, "warning");
    });
    load();
}

CorpusOptions CorpusDialog::options() const
{
    return {m_options.folders, m_plain->isChecked(), m_segments->corrections()};
}

void CorpusDialog::buildLayout()
{
    const QSize picture = QSize(m_game.roomSize().width, m_game.roomSize().height) * SegmentList::tilePixels;
    m_view->setObjectName("segments");
    m_view->setAccessibleName("Segments");
    m_view->setModel(m_segments);
    m_view->setViewMode(QListView::IconMode);
    m_view->setMovement(QListView::Static);
    m_view->setResizeMode(QListView::Adjust);
    m_view->setUniformItemSizes(true);
    m_view->setIconSize(picture);
    m_view->setGridSize(picture.expandedTo({100, 0}) + QSize(12, fontMetrics().height() + 14));
    m_plain->setObjectName("plainCut");
    m_plain->setToolTip("Keep the blocks that the paper's set lacks, and add no mirror images");
    m_plain->setChecked(m_options.plain);
    m_skip->setObjectName("skipSegment");

    QPushButton* add = makeButton("Add a Folder…", "addCorpusFolder");
    QPushButton* clear = makeButton("Clear", "clearCorpusFolders");
    connect(add, &QPushButton::clicked, this, &CorpusDialog::addFolder);
    connect(clear, &QPushButton::clicked, this, [this] {
        m_options.folders.clear();
        load();
    });
    QBoxLayout* top = makeRow({add, clear, m_folders, m_plain});
    top->setStretch(2, 1);
    QBoxLayout* label = makeRow({makeLabel("Open sides", "heading")});
    constexpr std::array<const char*, 4> names{"&Up", "&Down", "&Left", "&Right"};
    for (size_t i = 0; i < names.size(); ++i) {
        m_sides[i] = new QCheckBox(names[i]);
        m_sides[i]->setObjectName("side" + QString::number(i));
        connect(m_sides[i], &QCheckBox::clicked, this, &CorpusDialog::correctChosen);
        label->addWidget(m_sides[i]);
    }
    label->addSpacing(16);
    label->addWidget(m_skip);
    label->addSpacing(16);
    label->addWidget(m_source, 1);

    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addWidget(m_summary);
    layout->addWidget(m_view, 1);
    layout->addLayout(label);
    layout->addWidget(m_buttons);
}

void CorpusDialog::addFolder()
{
    if (const auto folder = askFolder(this, "Choose a VGLC checkout, or a folder of your own levels");
        !folder.empty()) {
        m_options.folders.push_back(folder);
        load();
    }
}

void CorpusDialog::load()
{
    QStringList names;
    for (const std::filesystem::path& folder : m_options.folders)
        names << qt(folder.string());
    m_folders->setText(names.isEmpty()
                           ? "No folder: a corpus that comes with Tilewright is used, if the game has one."
                           : names.join(", "));
    m_summary->setText("Reading…");
    m_segments->setSegments({});
    m_buttons->button(QDialogButtonBox::Ok)->setEnabled(false);
    showChosen();
    m_background.start([this, options = CorpusOptions{m_options.folders, m_plain->isChecked()}](
                           const BackgroundTask::Context& context) {
        context.post([this, segments = readCorpus(m_game, options)] {
            m_segments->setSegments(segments);
            m_view->setCurrentIndex(m_segments->index(0));
            m_buttons->button(QDialogButtonBox::Ok)->setEnabled(true);
            showSummary();
        });
    });
}

void CorpusDialog::showSummary()
{
    const std::vector<Segment> segments = m_segments->corrected();
    QStringList lines;
    for (int part = 0; part < m_game.partCount(); ++part) {
        const CorpusFigures figures = measureCorpus(m_game, segments, part);
        lines << QString("%1: %2 (%3 distinct) with %4. Density %5, symmetry %6.")
                     .arg(qt(m_game.style(part).title), qt(counted(figures.segments, "segment")),
                          QString::number(figures.distinct),
                          qt(counted(doorCombinations - std::ranges::count(figures.labels, 0), "label")),
                          QString::number(figures.density.mean, 'f', 3),
                          QString::number(figures.symmetry.mean, 'f', 3));
    }
    if (std::ssize(segments) > m_segments->rowCount())
        lines.back() += " Mirror images are counted, but not shown.";
    m_summary->setText(lines.join('\n'));
    setRole(m_summary, "");
}

void CorpusDialog::showChosen()
{
    const int row = m_view->currentIndex().row();
    const auto doors = row < 0 ? std::nullopt : m_segments->doorsAt(row);
    for (size_t i = 0; i < m_sides.size(); ++i) {
        m_sides[i]->setEnabled(doors.has_value());
        m_sides[i]->setChecked(row >= 0 &&
                               (doors.value_or(m_segments->at(row).doors) & doorTo(labelOrder[i])) != 0);
    }
    m_skip->setEnabled(row >= 0);
    m_skip->setChecked(row >= 0 && !doors);
    m_source->setText(row < 0 ? "" : qt(m_segments->at(row).source));
}

void CorpusDialog::correctChosen()
{
    Doors doors = 0;
    for (size_t i = 0; i < m_sides.size(); ++i)
        doors |= m_sides[i]->isChecked() ? doorTo(labelOrder[i]) : 0;
    m_segments->correct(m_view->currentIndex().row(),
                        m_skip->isChecked() ? std::nullopt : std::optional(doors));
    showChosen();
    showSummary();
}

} // namespace tilewright::ui
