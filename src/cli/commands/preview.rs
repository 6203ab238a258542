//! The `preview` command: serves the chart to a browser.

use clap::Args;

use crate::{
    cli::{
        interrupt,
        options::{Inputs, PageOptions, SourceFonts},
        report::{self, Status},
        server::Server,
    },
    compile::load_chart,
    error::Result,
    system::Watcher,
};

/// Show the chart in a browser, and update it whenever a file is saved
#[derive(Args)]
#[command(after_help = "Examples:
  codechart preview draft.txt --font draft.ttf
  codechart preview NamesList.txt --port 0 --no-open")]
pub(crate) struct Preview {
    /// The port of the page on this computer. 0 chooses a free port [default: 8370, or a free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Do not open a browser
    #[arg(long)]
    no_open: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    sources: SourceFonts,
    #[command(flatten)]
    pages: PageOptions,
}

impl Preview {
    pub fn run(self) -> Result<Status> {
        let mut settings = self.inputs.settings_for_reloading()?;
        settings.fonts.sources.clone_from(&self.sources.source_font);
        self.pages.add_to(&mut settings.style);
        let watcher = Watcher::new(move |world| Ok(load_chart(world, &settings)?.0))?;
        let server = Server::bind(watcher, self.port)?;
        interrupt::treat_as_success();
        report::result(&format!("{}\n", server.url()))?;
        report::message("Press Ctrl-C to stop.\n");
        if !self.no_open && open::that_detached(server.url()).is_err() {
            report::message("No browser could be opened; go to the address above.\n");
        }
        server.run().map(|()| Status::Done)
    }
}
