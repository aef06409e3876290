//! The options that every command takes.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::ValueHint;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use polysect_io::{Feature, FillRule, OutputFormat, Point, Reader, TableRow};
use polysect_triangulate::FacePlane;

use super::formats::{Formats, compare_systems, file_and_layer};
use super::lonlat::Lonlat;
use super::scope::Scope;
use super::{Fatal, say};

pub(super) const FILL_RULES: &[(&str, FillRule)] = &[
    ("even-odd", FillRule::EvenOdd),
    ("non-zero", FillRule::NonZero),
    ("subtract", FillRule::Subtract),
];

const PLANES: &[(&str, FacePlane)] =
    &[("auto", FacePlane::Auto), ("xy", FacePlane::Xy), ("own", FacePlane::Own)];

/// What a command does with a polygon, as far as that changes the frame's defaults and warnings.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Purpose {
    /// Cuts it into pieces by lengths, angles or areas.
    #[default]
    Pieces,
    /// Cuts it by no measure, so that a face in space need not be rounded.
    Tiling,
    /// Divides it into shares.
    Shares,
    /// Looks or moves within it.
    Sight,
    /// Describes it.
    Description,
}

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Common options", allow_negative_numbers = true)]
pub(crate) struct Common {
    /// A GIS file, table, mesh, drawing or image, told by content; standard input if "-" or left out
    #[arg(help_heading = None, value_hint = ValueHint::FilePath)]
    input: Option<PathBuf>,

    /// Write to this file, which appears only once it is complete
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// Refuse invalid polygons instead of repairing them
    #[arg(long)]
    strict: bool,

    /// What is inside where rings cross or overlap; subtract takes each hole out of the shell
    /// [default: even-odd; for sight and paths, subtract; in SVG, its own rule]
    #[arg(long, value_name = "RULE", value_parser = one_of(FILL_RULES))]
    pub(super) fill_rule: Option<FillRule>,

    /// What gets one record: each polygon, each feature's union, or the union of all [default: member]
    #[arg(long, value_name = "SCOPE", value_enum)]
    pub(super) region: Option<Scope>,

    /// Take the polygons of this file out of each region
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(super) obstacles: Option<PathBuf>,

    /// Where a polygon with Z is worked on; auto takes a steep face in its own plane
    #[arg(long, value_parser = one_of(PLANES), default_value = "auto")]
    pub(super) plane: FacePlane,

    #[command(flatten)]
    pub(super) earth: Lonlat,

    #[arg(skip)]
    pub(super) purpose: Purpose,

    /// Check each answer with an independent algorithm
    #[arg(long)]
    pub(super) verify: bool,

    /// The number of threads; the output does not depend on it [default: one a core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,

    #[command(flatten)]
    pub(super) formats: Formats,
}

impl Common {
    /// These options, for a command with this purpose.
    pub(crate) fn for_purpose(&self, purpose: Purpose) -> Self {
        Self { purpose, ..self.clone() }
    }

    /// These options with `--region feature`, unless the user has chosen.
    pub(crate) fn joining_members(self) -> Self {
        Self { region: self.region.or(Some(Scope::Feature)), ..self }
    }

    pub(crate) fn joins_all(&self) -> bool {
        self.scope() == Scope::All
    }

    pub(super) fn scope(&self) -> Scope {
        self.region.unwrap_or_default()
    }

    /// The rule by which invalid polygons are repaired, or `None` if they are refused.
    pub(crate) fn repair(&self) -> Option<FillRule> {
        (!self.strict).then(|| self.fill_rule.unwrap_or_default())
    }

    /// Reads a text file that an option names.
    pub(crate) fn read_text(&self, path: &Path) -> Result<String, Fatal> {
        self.read_beside(path, polysect_io::read_text)
    }

    /// Reads the named columns of a table of numbers that an option names.
    pub(crate) fn read_columns<const N: usize>(
        &self,
        path: &Path,
        names: [&str; N],
    ) -> Result<Vec<[f64; N]>, Fatal> {
        self.read_beside(path, |path| polysect_io::read_columns(path, names))
    }

    /// Reads a table of numbers that an option names, with its other columns.
    pub(crate) fn read_rows<const N: usize, const M: usize>(
        &self,
        path: &Path,
        required: [&str; N],
        optional: [&str; M],
    ) -> Result<Vec<TableRow<N, M>>, Fatal> {
        self.read_beside(path, |path| polysect_io::read_rows(path, required, optional))
    }

    /// Reads the polygons of a file that an option names, or of its layer in `FILE:LAYER`. Its
    /// format is told by its content.
    pub(crate) fn read_polygons(&self, path: &Path) -> Result<Vec<Feature>, Fatal> {
        let (path, layer) = file_and_layer(path);
        let options = self.formats.read_options().with_fill_rule(self.fill_rule);
        let options = options.with_format(None).with_layer(layer);
        let read = |path: &Path| {
            let reader = Reader::open(path, &options)?;
            compare_systems(&path.display().to_string(), &reader);
            reader.read_all()
        };
        let (features, warnings) = self.read_beside(path, read).map_err(|fatal| match fatal {
            Fatal::Message(message) => Fatal::new(message.replace("with --layer", "as FILE:LAYER")),
            other => other,
        })?;
        let none = features.is_empty().then(|| "it has no polygons".to_owned());
        for message in warnings.messages().into_iter().chain(none) {
            say(&format!("warning: {}: {message}", path.display()));
        }
        Ok(features)
    }

    fn read_beside<'a, T>(
        &self,
        path: &'a Path,
        read: impl FnOnce(&'a Path) -> Result<T, polysect_io::Error>,
    ) -> Result<T, Fatal> {
        self.protect(path)?;
        read(path).map_err(|error| Fatal::new(format!("{}: {error}", path.display())))
    }

    pub(super) fn open_input(&self) -> Result<Reader, Fatal> {
        let options = self.formats.read_options().with_fill_rule(self.fill_rule);
        if self.input.is_none() && io::stdin().is_terminal() {
            return Err(Fatal::new("no input: name a file, or pipe polygons in (see --help)"));
        }
        self.protect(self.input_path().unwrap_or(Path::new("/dev/stdin")))?;
        let reader = match self.input_path() {
            Some(path) => Reader::open(path, &options),
            None => Reader::new(io::stdin(), &options),
        };
        let reader = reader.inspect(|reader| compare_systems(&self.input_name(), reader));
        let reader = reader.map_err(|error| self.unreadable(&error))?;
        self.note_units(&reader).map(|()| reader)
    }

    /// Refuses to let the output replace a file that is being read.
    fn protect(&self, input: &Path) -> Result<(), Fatal> {
        let real = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
        match self.output_path().and_then(real) {
            Some(output) if real(input).as_ref() == Some(&output) => {
                Err(Fatal::new(format!("{} is an input; give -o another file", output.display())))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn unreadable(&self, error: &polysect_io::Error) -> Fatal {
        Fatal::new(format!("{}: {error}", self.input_name()))
    }

    pub(super) fn input_path(&self) -> Option<&Path> {
        self.input.as_deref().filter(|&path| path != "-")
    }

    pub(super) fn input_name(&self) -> String {
        self.input_path().map_or("standard input".into(), |path| path.display().to_string())
    }

    pub(super) fn output_path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != "-" && path != "/dev/stdout")
    }

    /// The format that `--format` or the output's extension asks for.
    pub(super) fn asked_format(&self) -> Result<Option<OutputFormat>, Fatal> {
        self.formats.asked(self.output_path())
    }

    pub(super) fn start_threads(&self) -> Result<(), Fatal> {
        let default = || crate::memory::default_threads().map_or(0, usize::from);
        rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads.map_or_else(default, usize::from))
            .use_current_thread()
            .build_global()
            .map_err(|error| Fatal::new(format!("cannot start threads: {error}")))
    }
}

pub(super) fn look_up<T: Copy>(choices: &[(&str, T)], name: &str) -> Option<T> {
    choices.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
}

pub(super) fn one_of<T: Copy + Send + Sync>(
    choices: &'static [(&str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name))
        .try_map(|name| look_up(choices, &name).ok_or("not one of the possible values"))
}

/// Parses an option's `X,Y`. Give the option `allow_hyphen_values`, for negative x.
pub(crate) fn parse_point(text: &str) -> Result<Point, String> {
    let (x, y) = text.split_once(',').ok_or("expected X,Y, such as 2.5,-1")?;
    Ok(Point::new(parse_finite(x)?, parse_finite(y)?))
}

/// Parses an option's number, which may be neither NaN nor infinite.
pub(crate) fn parse_finite(text: &str) -> Result<f64, String> {
    let number = text.trim().parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| format!("{text:?} is not a finite number"))
}

/// Parses an option's number, which must be finite and above zero.
pub(crate) fn parse_positive(text: &str) -> Result<f64, String> {
    Some(parse_finite(text)?).filter(|&number| number > 0.0).ok_or("must be above zero".into())
}
