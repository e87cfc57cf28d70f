#include "ui/help/manualwindow.h"

#include "core/io/installation.h"
#include "ui/common/widgets.h"
#include "ui/help/manualview.h"

#include <QBoxLayout>
#include <QDir>
#include <QPushButton>
#include <QScreen>

namespace tilewright::ui {
namespace {

constexpr const char* windowName = "manual";

QUrl addressOf(const QString& page)
{
    QUrl address(page);
    address.setScheme("file");
    address.setPath(QDir(programFolder().parent_path() / "share/doc/tilewright").filePath(address.path()));
    return address;
}

} // namespace

ManualWindow::ManualWindow(QWidget* owner) : QDialog(owner), m_view(new ManualView)
{
    setObjectName(windowName);
    setWindowTitle("Manual");
    setAttribute(Qt::WA_DeleteOnClose);
    QPushButton* back = makeButton("Back", "manualBack");
    QPushButton* contents = makeButton("Contents", "manualContents");
    back->setEnabled(false);
    for (QPushButton* button : {back, contents})
        button->setAutoDefault(false);
    auto* column = new QVBoxLayout(this);
    column->addLayout(makeRow({back, contents, nullptr}));
    column->addWidget(m_view);
    m_view->setFocus();
    resize(QSize(900, 900).boundedTo(screen()->availableSize() * 0.85));

    connect(back, &QPushButton::clicked, m_view, &QTextBrowser::backward);
    connect(m_view, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    connect(contents, &QPushButton::clicked, this, [owner] { showPage(owner, "README.md#documentation"); });
}

void ManualWindow::showPage(QWidget* owner, const QString& page)
{
    auto* window = dynamic_cast<ManualWindow*>(owner->findChild<QDialog*>(windowName));
    if (window == nullptr)
        window = new ManualWindow(owner);
    window->show();
    window->raise();
    window->activateWindow();
    window->m_view->follow(addressOf(page));
}

} // namespace tilewright::ui
