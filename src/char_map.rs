//! A map from characters that is two array reads, with no hashing.

const PAGE: usize = 64;

#[derive(Clone, Debug)]
pub(crate) struct CharMap<T> {
    /// For each run of 64 code points, its place in `pages`. Runs past the end have page 0.
    directory: Vec<u16>,
    /// Page 0 holds the value of every absent character.
    pages: Vec<[T; PAGE]>,
}

impl<T: Copy> CharMap<T> {
    pub fn new(absent: T) -> Self {
        Self { directory: Vec::new(), pages: vec![[absent; PAGE]] }
    }

    #[inline]
    pub fn get(&self, c: char) -> T {
        let page = self.directory.get(c as usize / PAGE).copied().unwrap_or(0);
        self.pages[usize::from(page)][c as usize % PAGE]
    }

    pub fn entry(&mut self, c: char) -> &mut T {
        let run = c as usize / PAGE;
        if self.directory.len() <= run {
            self.directory.resize(run + 1, 0);
        }
        if self.directory[run] == 0 {
            // Unicode has 17,408 runs, so the index fits.
            self.directory[run] = self.pages.len() as u16;
            self.pages.push(self.pages[0]);
        }
        &mut self.pages[usize::from(self.directory[run])][c as usize % PAGE]
    }
}
