//! Makes plain PDFs, and edits ours as another program would: the attachment stays as it was.

use std::io::Read;

/// `pdf` with these objects appended, and a table that lists them. Each of their characters stands for one byte.
fn updated(mut pdf: Vec<u8>, objects: &[(usize, String)], trailer: &str) -> Vec<u8> {
    let mut table = String::from("xref\n0 1\n0000000000 65535 f \n");
    for (number, body) in objects {
        table += &format!("{number} 1\n{:010} 00000 n \n", pdf.len() + 1);
        pdf.extend(format!("\n{number} 0 obj\n{body}\nendobj\n").chars().map(|byte| u8::try_from(byte).unwrap()));
    }
    pdf.extend(format!("{table}trailer\n<<{trailer}>>\nstartxref\n{}\n%%EOF\n", pdf.len()).into_bytes());
    pdf
}

fn stream(content: &str) -> String {
    format!("<</Length {}>>\nstream\n{content}\nendstream", content.chars().count())
}

/// Small pages with these contents, which may use the font `/F`.
pub fn plain_pdf(pages: &[impl AsRef<str>]) -> Vec<u8> {
    let kids: String = (0..pages.len()).map(|index| format!("{} 0 R ", 3 + 2 * index)).collect();
    let shared = "/MediaBox[0 0 300 400]/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>";
    let mut objects =
        vec!["<</Type/Catalog/Pages 2 0 R>>".into(), format!("<</Type/Pages/Count {}/Kids[{kids}]>>", pages.len())];
    for content in pages {
        objects.push(format!("<</Type/Page/Parent 2 0 R{shared}/Contents {} 0 R>>", objects.len() + 2));
        objects.push(stream(content.as_ref()));
    }
    let trailer = format!("/Size {}/Root 1 0 R", objects.len() + 1);
    updated(b"%PDF-1.7".into(), &(1..).zip(objects).collect::<Vec<_>>(), &trailer)
}

/// One of our own files.
pub struct Pdf {
    bytes: Vec<u8>,
    /// The same with one ASCII character a byte, for searching.
    text: String,
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    text.split_once(before).and_then(|(_, rest)| rest.split_once(after)).unwrap().0
}

impl Pdf {
    pub fn new(bytes: Vec<u8>) -> Self {
        Self { text: bytes.iter().map(|byte| if byte.is_ascii() { *byte as char } else { '?' }).collect(), bytes }
    }

    fn pages(&self) -> Vec<usize> {
        between(&self.text, "/Kids[", "]").split_whitespace().step_by(3).map(|id| id.parse().unwrap()).collect()
    }

    fn start_of(&self, object: usize) -> usize {
        self.text.find(&format!("\n{object} 0 obj")).unwrap()
    }

    /// The number of a page's content stream, and where its data starts. Pages count from 1.
    pub fn content_of(&self, page: usize) -> (usize, usize) {
        let number = between(&self.text[self.start_of(self.pages()[page - 1])..], "/Contents ", " ").parse().unwrap();
        let start = self.start_of(number);
        (number, start + self.text[start..].find("stream\n").unwrap() + "stream\n".len())
    }

    fn with(&self, objects: &[(usize, String)]) -> Vec<u8> {
        let table = &self.text[self.text.rfind("/Type/XRef").unwrap()..];
        let (entries, previous) = (between(table, "/Size", "/W["), between(table, "startxref\n", "\n"));
        let trailer = format!("/Size{entries}/Prev {previous}");
        updated(self.bytes.clone(), objects, &trailer)
    }

    /// `edit` gets the number and the drawing operations of each page.
    pub fn edited(&self, edit: impl Fn(usize, &str) -> String) -> Vec<u8> {
        let page = |page: usize| {
            let ((number, start), mut content) = (self.content_of(page), Vec::new());
            flate2::bufread::ZlibDecoder::new(&self.bytes[start..]).read_to_end(&mut content).unwrap();
            (number, stream(&edit(page, &String::from_iter(content.into_iter().map(char::from)))))
        };
        self.with(&(1..=self.pages().len()).map(page).collect::<Vec<_>>())
    }

    pub fn shifted(&self, by: f32) -> Vec<u8> {
        self.edited(|_, content| format!("1 0 0 1 {by} {by} cm\n{content}"))
    }

    /// With only these pages, in this order.
    pub fn with_pages(&self, wanted: impl IntoIterator<Item = usize>) -> Vec<u8> {
        let all = self.pages();
        let kids: Vec<String> = wanted.into_iter().map(|page| format!("{} 0 R", all[page - 1])).collect();
        let parent = between(&self.text[self.start_of(all[0])..], "/Parent ", " ").parse().unwrap();
        self.with(&[(parent, format!("<</Type/Pages/Count {}/Kids[{}]>>", kids.len(), kids.join(" ")))])
    }
}
