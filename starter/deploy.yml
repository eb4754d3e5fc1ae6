# Builds the blog and deploys it. Once: in Settings > Pages, set the source to "GitHub Actions".
name: Deploy

on:
  push:
    branches: [main, master]
  # Gists have no webhooks, so edits are picked up every hour.
  schedule:
    - cron: '23 * * * *'
  workflow_dispatch:

permissions: {}

# One run at a time, and none is cut short between recording its URLs and deploying them.
concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      contents: write # to commit urls.lock.json
      pages: read # to learn the site's URL
    steps:
      - uses: actions/checkout@v7
        with:
          # The tip of the branch, which has the lock of any run that this one waited for.
          ref: ${{ github.ref }}

      - uses: actions/setup-node@v7
        with:
          node-version: 24

      - id: pages
        uses: actions/configure-pages@v6

      - name: Restore the cache
        uses: actions/cache/restore@v6
        with:
          path: .gistblog
          key: gistblog-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: gistblog-

      - name: Install
        run: |
          if [ -f package-lock.json ]; then
            npm ci
          else
            npm install --no-package-lock
          fi

      - name: Build
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
          # Optional. The token that Actions provides cannot read gists.
          GISTBLOG_TOKEN: ${{ secrets.GISTBLOG_TOKEN }}
        run: node_modules/.bin/gistblog build --url "$SITE_URL" --out dist

      # Also after a failure, so that the next run does not fetch the same gists again.
      - name: Save the cache
        if: always()
        uses: actions/cache/save@v6
        with:
          path: .gistblog
          key: gistblog-${{ github.run_id }}-${{ github.run_attempt }}

      # Before deploying, so that no URL is ever live without being recorded.
      - name: Commit urls.lock.json
        run: |
          [ -n "$(git status --porcelain -- urls.lock.json)" ] || exit 0
          branch=$(git branch --show-current)
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          git add urls.lock.json
          git commit --message 'Record the published URLs'
          for _ in 1 2 3; do
            git push origin "$branch" && exit 0
            git pull --rebase --autostash origin "$branch" || { git rebase --abort || true; break; }
          done
          echo '::error::urls.lock.json could not be pushed, so nothing was deployed. Either a newer push changed it, and its run will deploy, or a rule protects the branch.'
          exit 1

      # GitHub switches a schedule off after 60 days without a commit.
      - name: Keep the schedule alive
        if: always()
        run: |
          branch=$(git branch --show-current)
          git fetch origin "$branch"
          idle_days=$((($(date +%s) - $(git log -1 --format=%ct FETCH_HEAD)) / 86400))
          [ "$idle_days" -ge 45 ] || exit 0
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          empty=$(git commit-tree -p FETCH_HEAD -m 'Keep the scheduled build alive' 'FETCH_HEAD^{tree}')
          git push origin "$empty:refs/heads/$branch" ||
            echo '::warning::The commit that keeps the schedule alive could not be pushed.'

      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
