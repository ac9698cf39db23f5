/**
 * Services whose keys have no prefix, so that their name is all there is to go by. Those named by an everyday word,
 * such as Box or Segment, are left out. They come from the lists that `providers/index.ts` links to.
 */
export const SERVICES = new Set(
  `abstractapi abuseipdb adafruit agora ai21 airbrake airtable aiven algolia algoliasearch amplitude anypoint
  artifactory asana assemblyai atlassian auth0 aviationstack baremetrics baseten beamer binance bitbucket bitfinex bitly
  bitrise bittrex braintree browserstack buttercms calendly censys chartmogul circleci civo clarifai clearbit clickup
  cloudflare cloudinary codacy codecov cohere coinbase coinlayer configcat contentful contentstack coveralls
  currencylayer datadog deepgram deepl deepseek deviantart diffbot disqus docusign droneci dropbox dwolla elevenlabs
  etherscan etsy eventbrite fastly finicity finnhub flagsmith flickr foursquare freshbooks freshdesk fullstory geoapify
  gitea gitter gocardless greptile gumroad heroku hetzner honeycomb hubspot imagekit influxdb infomaniak infura intercom
  ipstack jfrog jotform jumpcloud kagi klaviyo kucoin lacework launchdarkly lemonsqueezy linode lokalise mailchimp
  mailgun mailjet mandrill mapbox mattermost messagebird mistral mixpanel moralis netlify newrelic newsapi ngrok nylas
  nytimes okta ollama onelogin onesignal openai openweather openweathermap opsgenie owm packagecloud pagerduty pandadoc
  pastebin pexels pinata pinecone pingdom pipedrive plivo positionstack postmark pushbullet rapidapi ringcentral rollbar
  salesloft saucelabs scaleway scraperapi sendbird sendgrid serpapi shodan shutterstock snyk sonar sonarcloud sonarqube
  sparkpost splunk squarespace statuscake statuspage strava sumologic todoist travis trello twilio twitch typeform
  unsplash upstash uptimerobot urlscan vercel virustotal vonage vultr wakatime weatherapi weatherstack webex webflow
  wistia yandex yelp zendesk zerobounce zerotier`.split(/\s+/),
);
